import type { PropertyDeclarations } from 'lit';
import type { Source } from '../../core/io/source.js';
import type { Structure } from '../../core/model/structure.js';
import type { Trajectory } from '../../core/model/trajectory.js';
import type { ColorMap } from '../../core/scene/volume/color-ramp.js';
import type { OpacityCurve } from '../../core/scene/volume/transfer.js';
import type { GridOptions } from '../../core/tasks/grid-backend.js';
import { parseJson } from '../shared/json-attribute.js';
import { MoleculeElement } from '../shared/molecule/molecule-element.js';
import type { AtomReference, MeasurementKind } from './events.js';
import type { Label } from './labels.js';
import type { VolumeLayer, VolumeSource, VolumeStyle } from './volumes/volume-layer.js';

/** The plain attributes of `<mol-viewer>`. */
export abstract class ViewerAttributes extends MoleculeElement {
  static override properties: PropertyDeclarations = {
    smiles: { type: String },
    conformers: { type: Number },
    stereoLabels: { type: Boolean },
    inset: { type: Boolean },
    assembly: { type: String },
    unitCell: { type: Boolean },
    supercell: { type: String },
    record: { type: Number },
    model: { type: String },
    altloc: { type: String },
    trajectory: { type: String },
    frame: { type: Number },
    frameRate: { type: Number },
    autoplay: { type: Boolean },
    overlay: { type: String },
    superpose: { type: String },
    labels: { type: String },
    measure: { type: String },
    measurements: { converter: parseJson },
    hydrogenBonds: { type: String },
    pocket: { type: String },
    volume: { type: String },
    volumeStyle: { type: String },
    volumeSelect: { type: String },
    volumeLayers: { converter: parseJson },
    isoLevel: { type: String },
    differenceLevel: { type: String },
    orbital: { type: String },
    slice: { type: String },
    opacityCurve: { converter: parseJson },
    colorMap: { type: String },
    colorRange: { type: String },
    compute: { type: String },
  };

  /** A molecule to show as a relaxed conformer, where there is no `src`. */
  declare smiles?: string | null;
  /** Makes this many conformers of the molecule, and shows the distinct ones as frames. 1 makes a flat record 3D. */
  declare conformers?: number | null;
  /** Labels stereocentres as R or S, and double bonds as E or Z. */
  declare stereoLabels?: boolean;
  /** Shows the structural formula in a corner: the molecule's, or a macromolecule's largest ligand's. */
  declare inset?: boolean;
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
  /** The URL of a map, a cube, a grid or map coefficients. The property also takes a `File`, bytes or a `Volume`. */
  declare volume?: VolumeSource | null;
  /** `auto` is wire for a crystal's map around a model, and else an isosurface. `volume` casts rays through it. */
  declare volumeStyle?: VolumeStyle | null;
  /** A selection that the volume is cut to. */
  declare volumeSelect?: string | null;
  /** Draws several volumes, or one in several ways. */
  declare volumeLayers?: readonly VolumeLayer[] | null;
  /** A value, or standard deviations from the mean as in `1.5 sigma`. `±` gives both lobes. */
  declare isoLevel?: number | string | null;
  /** That of the Fo-Fc map which comes with map coefficients: `±3 sigma` if not set, or `none`. */
  declare differenceLevel?: number | string | null;
  /** An orbital to calculate, such as `homo` or `pm3:lumo+1`; or one of a cube file's, by the number that the file lists. */
  declare orbital?: number | string | null;
  /** The axis of a slice and its position from 0 to 1, as in `z 0.5`. */
  declare slice?: string | number | null;
  /** For the style `volume`: values with their opacities, as in `[[0.2, 0], [1, 0.8]]`. */
  declare opacityCurve?: OpacityCurve | null;
  /** For slices, volumes and colouring by a field: a name, or colours as in `#fff #f80`. */
  declare colorMap?: ColorMap | null;
  /** The values at the two ends of the colour map, as in `-5 5`. */
  declare colorRange?: string | readonly number[] | null;
  /** What works out isosurfaces and potentials. */
  declare compute?: GridOptions['backend'] | null;
}
