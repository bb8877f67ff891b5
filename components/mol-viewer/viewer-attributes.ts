import type { PropertyDeclarations } from 'lit';
import type { Source } from '../../core/io/source.js';
import type { Structure } from '../../core/model/structure.js';
import type { Trajectory } from '../../core/model/trajectory.js';
import { JSON_ATTRIBUTE } from '../shared/json-attribute.js';
import { MoleculeElement } from '../shared/molecule/molecule-element.js';
import type { AtomReference, MeasurementKind } from './events.js';
import type { Label } from './labels.js';

/** The plain attributes of `<mol-viewer>`. */
export abstract class ViewerAttributes extends MoleculeElement {
  static override properties: PropertyDeclarations = {
    assembly: { type: String },
    unitCell: { type: Boolean, attribute: 'unit-cell' },
    supercell: { type: String },
    record: { type: Number },
    model: { type: String },
    altloc: { type: String },
    trajectory: { type: String },
    frame: { type: Number },
    frameRate: { type: Number, attribute: 'frame-rate' },
    autoplay: { type: Boolean },
    overlay: { type: String },
    superpose: { type: String },
    labels: { type: String },
    measure: { type: String },
    measurements: { converter: JSON_ATTRIBUTE },
    hydrogenBonds: { type: String, attribute: 'hydrogen-bonds' },
    pocket: { type: String },
  };

  /** An assembly's id, or `none`. If not set, the first, where that adds copies. */
  declare assembly?: string | number | null;
  /** Draws the edges of the unit cell. */
  declare unitCell?: boolean;
  /** Fills this many cells, as in `2 2 1`; `none` shows only the file's atoms. */
  declare supercell?: string | number | readonly number[] | null;
  /** Which of an SDF, MOL2 or CIF file's records is shown, from 0. */
  declare record?: number | null;
  /** Which model is shown, from 0, or `all`. */
  declare model?: number | string | null;
  /** The one alternate location to show, such as `B`. If not set, all are. */
  declare altloc?: string | null;
  /** The URL of frames for the structure's atoms. The property also takes a `File`, bytes or a `Trajectory`. */
  declare trajectory?: Source | Trajectory | null;
  /** Which of the trajectory's frames is shown, or without one which model, from 0. */
  declare frame?: number | null;
  /** The most frames a second; 25 if not set. */
  declare frameRate?: number | null;
  /** Plays the frames once they are loaded, unless the reader prefers reduced motion. */
  declare autoplay?: boolean;
  /** The URLs of more structures to show, parted by spaces. The property also takes a list of sources or structures. */
  declare overlay?: Source | Structure | readonly (Source | Structure)[] | null;
  /** Fits each overlay onto the structure: by Cα or P, or by the selection given. */
  declare superpose?: boolean | string | null;
  /** A selection to label, or JSON such as `[{"select": "resi 25", "text": "Catalytic"}]`. */
  declare labels?: string | readonly Label[] | null;
  /** Has clicks on atoms measure a `distance`, an `angle` or a `torsion`. */
  declare measure?: MeasurementKind | null;
  /** Lists of two, three or four atoms. */
  declare measurements?: readonly (readonly AtomReference[])[] | null;
  /** Draws the hydrogen bonds between the atoms shown, or those of the selection given. */
  declare hydrogenBonds?: boolean | string | null;
  /** A selection of a ligand, whose surroundings are shown. A click on a ligand sets it. */
  declare pocket?: string | null;
}
