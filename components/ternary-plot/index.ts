import { define } from '../shared/define.js';
import { TernaryPlot } from './ternary-plot.js';

define('ternary-plot', TernaryPlot);

export { setStrings, type Strings } from '../../core/runtime/strings.js';
export type {
  TernaryDetail,
  TernarySeries,
  TernaryType,
} from '../../core/plot/ternary/ternary-series.js';
export type { LabtagsErrorEvent, LabtagsProgressEvent } from '../shared/events.js';
export type { PictureOptions } from '../shared/picture.js';
export type { TernaryPlotEventMap } from './ternary-plot.js';
export { TernaryPlot };

declare global {
  interface HTMLElementTagNameMap {
    'ternary-plot': TernaryPlot;
  }
}
