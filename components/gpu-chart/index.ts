import { define } from '../shared/define.js';
import { GpuChart } from './gpu-chart.js';

define('gpu-chart', GpuChart);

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
export type { PlotViewDetail } from '../shared/plot/plot-element.js';
export type { GpuChartEventMap } from './gpu-chart.js';
export { GpuChart };

declare global {
  interface HTMLElementTagNameMap {
    'gpu-chart': GpuChart;
  }
}
