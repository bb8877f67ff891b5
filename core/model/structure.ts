import { LabtagsError } from '../runtime/errors.js';
import { bareMolecule, type StructureParts } from './bare-molecule.js';
import {
  indicesOf,
  type Bonds,
  type ModelData,
  type StructureData,
  type UnitCell,
} from './columns.js';
import { atomRecord, residueRecord, type AtomRecord, type ResidueRecord } from './records.js';
import { selectAtoms } from './selection/evaluate.js';

function checkIndex(index: number, count: number, what: string): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new LabtagsError(
    'invalid-argument',
    `There is no ${what} ${index}: the indices run from 0 to ${count - 1}.`,
  );
}

/**
 * Atoms in typed columns. Counts, columns and selections describe the first model, with every
 * alternate location and the authors' chain ids and residue numbers.
 */
export class Structure {
  /** Makes a molecule from elements and coordinates. Its bonds are inferred from distances. */
  static from(parts: StructureParts): Structure {
    return new Structure(bareMolecule(parts));
  }

  /** @internal */
  static wrap(data: StructureData): Structure {
    return new Structure(data);
  }

  /** @internal */
  readonly data: StructureData;
  /** @internal */
  readonly firstModel: ModelData;

  private constructor(data: StructureData) {
    this.data = data;
    this.firstModel = data.models[0];
    // Vue leaves a sealed object out of its proxies, which could not be sent to a worker.
    Object.seal(this);
  }

  get atomCount(): number {
    return this.firstModel.atoms.count;
  }

  get residueCount(): number {
    return this.firstModel.residues.count;
  }

  get modelCount(): number {
    return this.data.models.length;
  }

  /** In order of first appearance. A blank id is `''`. */
  get chainIds(): string[] {
    const { codes, values } = this.firstModel.residues.chainIds;
    return Array.from(new Set(codes), (code) => values[code]);
  }

  /** Atomic numbers; 0 for a virtual site or an unknown atom. */
  get elements(): Uint8Array {
    return this.firstModel.atoms.elements;
  }

  /** Flat x, y, z in Å. */
  get positions(): Float64Array {
    return this.firstModel.atoms.positions;
  }

  get bonds(): Bonds {
    return this.firstModel.bonds;
  }

  /** In e. For a file, the sum of the formal charges that it states. */
  get charge(): number {
    const { formalCharges } = this.firstModel.atoms;
    return this.data.charge ?? formalCharges.reduce((sum, charge) => sum + charge, 0);
  }

  /** Null where the file has no cell, or only the 1 Å placeholder. */
  get cell(): UnitCell | null {
    return this.data.cell;
  }

  get spaceGroup(): string | null {
    return this.data.spaceGroup;
  }

  /** The file's `id`, `title`, `method` and `resolution`, where it gives them. */
  get properties(): Readonly<Record<string, string>> {
    return this.data.properties;
  }

  /** What the reader tolerated. */
  get warnings(): readonly string[] {
    return this.data.warnings;
  }

  /** One model as a structure of its own, with its own cell. */
  model(index: number): Structure {
    const model = this.data.models[checkIndex(index, this.modelCount, 'model')];
    return new Structure({ ...this.data, models: [model], cell: model.cell });
  }

  atom(index: number): AtomRecord {
    return atomRecord(this.firstModel, checkIndex(index, this.atomCount, 'atom'));
  }

  residue(index: number): ResidueRecord {
    return residueRecord(this.firstModel, checkIndex(index, this.residueCount, 'residue'));
  }

  /** The ascending indices of the atoms that match, as in `chain A and resi 10-20 and name CA`. */
  select(query: string): Uint32Array {
    return indicesOf(selectAtoms(this.firstModel, query));
  }
}
