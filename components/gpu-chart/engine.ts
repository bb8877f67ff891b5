// What the tag needs only once it has something to show, so that a page pays for it only then.
import type { Figure } from '../../core/plot/figure.js';
import { AxisNavigator } from '../shared/plot/axis-navigator.js';
import { Presenter, type PresenterHost } from '../shared/plot/presenter.js';

export { rehearse } from '../../core/plot/paint/gpu-painter.js';
export { ChartModel } from './chart-model.js';

export function createPresenter(host: PresenterHost, figure: Figure<unknown>): Presenter {
  return new Presenter(host, figure, (navigation) => new AxisNavigator(navigation));
}
