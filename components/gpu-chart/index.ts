import { define } from '../shared/define.js';
import { GpuChart } from './gpu-chart.js';

define('gpu-chart', GpuChart);

export { setStrings, type Strings } from '../../core/runtime/strings.js';
export type { PointDetail } from '../../core/plot/figure.js';
export type {
  Annotation,
  ChartData,
  Series,
  SeriesColumns,
  SeriesType,
} from '../../core/plot/series.js';
export type { LabtagsErrorEvent, LabtagsProgressEvent } from '../shared/events.js';
export type { PictureOptions } from '../shared/picture.js';
export type { GivenRange, PlotViewDetail } from '../shared/plot/plot-element.js';
export type { GpuChartEventMap } from './gpu-chart.js';
export { GpuChart };

declare global {
  interface HTMLElementTagNameMap {
    'gpu-chart': GpuChart;
  }
}
