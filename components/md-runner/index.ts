import { define } from '../shared/define.js';
import { MdRunner } from './md-runner.js';

define('md-runner', MdRunner);

export { setStrings, type Strings } from '../../core/runtime/strings.js';
export type { ColorBy, Layer, Representation } from '../../core/scene/looks.js';
export type { LabtagsErrorEvent, LabtagsProgressEvent } from '../shared/events.js';
export type { AtomDetail, ViewDetail } from '../shared/molecule/events.js';
export type { PictureOptions } from '../shared/picture.js';
export type { FrameDetail, MdRunnerEventMap } from './events.js';
export { MdRunner };

declare global {
  interface HTMLElementTagNameMap {
    'md-runner': MdRunner;
  }
}
