// What the tag needs only once it has something to show, so that a page pays for it only then.
import type { NavigatorHost } from '../shared/plot/presenter.js';
import { TriangleNavigator } from './triangle-navigator.js';

export { rehearse } from '../../core/plot/paint/gpu-painter.js';
export { Presenter } from '../shared/plot/presenter.js';
export { createModel } from './ternary-model.js';

export const createNavigator = (host: NavigatorHost) => new TriangleNavigator(host);
