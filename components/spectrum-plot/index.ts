import { define } from '../shared/define.js';
import { SpectrumPlot } from './spectrum-plot.js';

define('spectrum-plot', SpectrumPlot);

export { setStrings, type Strings } from '../../core/runtime/strings.js';
export type { PointDetail } from '../../core/plot/figure.js';
export type { Integral, IntegralRange } from '../../core/plot/spectrum/integrals.js';
export type { LabtagsErrorEvent, LabtagsProgressEvent } from '../shared/events.js';
export type { PictureOptions } from '../shared/picture.js';
export type { GivenRange, PlotViewDetail } from '../shared/plot/plot-element.js';
export type { PredictedFeature, Prediction } from './prediction/prediction.js';
export type { SpectrumPlotEventMap } from './spectrum-plot.js';
export { SpectrumPlot };

declare global {
  interface HTMLElementTagNameMap {
    'spectrum-plot': SpectrumPlot;
  }
}
