import type { AtomRecord } from '../../../core/model/atom.js';
import type { LabtagsEventMap } from '../events.js';

/** The atom under the pointer; on a cartoon, the residue's Cα or C3'. */
export interface AtomDetail extends AtomRecord {
  /** Which of the atom's copies in an assembly or supercell it is, from 0. `position` is that copy's. */
  copy: number;
  /** 0 for the tag's own structure, and from 1 for those shown with it. */
  structureIndex: number;
  /** The tooltip's text. */
  label: string;
}

export interface ViewDetail {
  /** The point that the view turns about, in Å. */
  center: number[];
  /** The screen's right, up and out, as unit vectors in the structure's coordinates. */
  axes: number[][];
  /** The half width and half height in Å that are kept in view. */
  extent: number[];
}

export interface MoleculeEventMap extends LabtagsEventMap {
  pick: CustomEvent<AtomDetail | null>;
  hover: CustomEvent<AtomDetail | null>;
  viewchange: CustomEvent<ViewDetail>;
}
