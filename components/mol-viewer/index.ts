import { define } from '../shared/define.js';
import { MolViewer } from './mol-viewer.js';

define('mol-viewer', MolViewer);

export type { ColorBy, Layer, Representation } from '../../core/scene/looks.js';
export type { LabtagsErrorEvent, LabtagsProgressEvent } from '../shared/events.js';
export type { AtomDetail, MolViewerEventMap, ViewDetail } from '../shared/molecule/events.js';
export type { PictureOptions } from '../shared/picture.js';
export { MolViewer };

declare global {
  interface HTMLElementTagNameMap {
    'mol-viewer': MolViewer;
  }
}
