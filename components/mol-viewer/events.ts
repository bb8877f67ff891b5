import type { Structure } from '../../core/model/structure.js';
import type { AtomDetail, MoleculeEventMap } from '../shared/molecule/events.js';

/** An atom's index, a selection that matches one atom, or what a `pick` event gave. */
export type AtomReference =
  | number
  | string
  | (Pick<AtomDetail, 'index'> & Partial<Pick<AtomDetail, 'copy' | 'structureIndex'>>);

export type MeasurementKind = 'distance' | 'angle' | 'torsion';

export interface Measurement {
  kind: MeasurementKind;
  atoms: AtomDetail[];
  /** In Å or degrees. A torsion has IUPAC's sign. */
  value: number;
}

export interface ViewerFrameDetail {
  index: number;
  count: number;
  /** In ps; null where the file does not say. */
  time: number | null;
}

export interface Overlay {
  /** Where it is shown. */
  structure: Structure;
  /** In Å; null if it was not superposed. */
  rmsd: number | null;
  pairCount: number;
}

export interface MolViewerEventMap extends MoleculeEventMap {
  frame: CustomEvent<ViewerFrameDetail>;
  measure: CustomEvent<Measurement>;
  play: Event;
  pause: Event;
}
