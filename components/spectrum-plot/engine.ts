// What the tag needs only once it has something to show, so that a page pays for it only then.
import type { NavigatorHost, PresenterHost } from '../shared/plot/presenter.js';
import { IntegratingNavigator, type IntegratedTag } from './integrating-navigator.js';

export { rehearse } from '../../core/plot/paint/gpu-painter.js';
export { Presenter } from '../shared/plot/presenter.js';
export { createModel } from './spectrum-model.js';

export const createNavigator = (navigation: NavigatorHost, { element }: PresenterHost) =>
  new IntegratingNavigator(navigation, element as typeof element & IntegratedTag);
