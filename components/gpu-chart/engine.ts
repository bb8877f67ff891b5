// What the tag needs only once it has something to show, so that a page pays for it only then.
import { AxisNavigator } from '../shared/plot/axis-navigator.js';
import type { NavigatorHost } from '../shared/plot/presenter.js';
import { ChartModel, type ChartRequest } from './chart-model.js';

export { rehearse } from '../../core/plot/paint/gpu-painter.js';
export { Presenter } from '../shared/plot/presenter.js';

export const createModel = (request: ChartRequest) => ChartModel.create(request);
export const createNavigator = (host: NavigatorHost) => new AxisNavigator(host);
