import { define } from '../shared/define.js';
import { MolViewer } from './mol-viewer.js';

define('mol-viewer', MolViewer);

export { setStrings, type Strings } from '../../core/runtime/strings.js';
export type { ColorBy, Layer, Representation } from '../../core/scene/looks.js';
export type { LabtagsErrorEvent, LabtagsProgressEvent } from '../shared/events.js';
export type { AtomDetail, ViewDetail } from '../shared/molecule/events.js';
export type { PictureOptions } from '../shared/picture.js';
export type { Label } from './labels.js';
export type {
  AtomReference,
  Measurement,
  MolViewerEventMap,
  Overlay,
  ViewerFrameDetail,
} from './events.js';
export type { SavedView } from './saved-view.js';
export type { ShownVolume, VolumeLayer, VolumeStyle } from './volumes/volume-layer.js';
export type { Shown } from './viewer-presenter.js';
export { MolViewer };

declare global {
  interface HTMLElementTagNameMap {
    'mol-viewer': MolViewer;
  }
}
