import { define } from '../shared/define.js';
import { MdRunner } from './md-runner.js';

define('md-runner', MdRunner);

export type { FrameDetail, MdRunnerEventMap } from './events.js';
export { MdRunner };

declare global {
  interface HTMLElementTagNameMap {
    'md-runner': MdRunner;
  }
}
