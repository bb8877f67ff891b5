import { centroidOf, type Transform } from '../math/transform.js';
import { length, pointAt, scale, subtract, vectorAt } from '../math/vector.js';
import type { Calculation, NcsOperator, TorsionTree } from './annotations.js';
import { Atom } from './atom.js';
import { bareMolecule, type StructureParts } from './bare-molecule.js';
import { checkIndex } from './check-index.js';
import {
  formalChargeOf,
  indexRange,
  indicesOf,
  withOneModel,
  type Bonds,
  type ModelData,
  type StructureData,
  type UnitCell,
} from './columns.js';
import { describeAssembly, type Assembly } from './copies.js';
import {
  copyModel,
  keepAtoms,
  renumber,
  transformData,
  withModels,
  type RenumberOptions,
} from './edits.js';
import { Chain, Residue } from './hierarchy.js';
import type { Collection, SGroup, StereoGroup } from './molfile-notes.js';
import { checkNumber, groupRows } from './row-edits.js';
import { selectAtoms, selectSome } from './selection/evaluate.js';

/** A selection, or a test of each atom. */
export type AtomChoice = string | ((atom: Atom) => unknown);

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
    return this.data.charge ?? formalChargeOf(this.firstModel);
  }

  /** Null where the file has no cell, or only the 1 Å placeholder. */
  get cell(): UnitCell | null {
    return this.data.cell;
  }

  get spaceGroup(): string | null {
    return this.data.spaceGroup;
  }

  /** The spin multiplicity, where the file gives it. */
  get multiplicity(): number | null {
    return this.data.multiplicity ?? null;
  }

  /** The name of a record or frame, or the title of an entry; `''` for none. */
  get title(): string {
    const properties: Partial<Record<string, string>> = this.properties;
    return this.firstModel.title ?? this.data.title ?? properties.title ?? '';
  }

  set title(title: string) {
    this.firstModel.title = title;
  }

  /** A record's data fields, a frame's values, or an entry's `id`, `title`, `method` and `resolution`. */
  get properties(): Record<string, string> {
    return this.firstModel.properties ?? this.data.properties;
  }

  /** True if the coordinates are a 2D drawing. */
  get isFlat(): boolean {
    return this.firstModel.isFlat ?? false;
  }

  get assemblies(): Assembly[] {
    return (
      this.data.assemblies?.map((assembly) => describeAssembly(this.firstModel, assembly)) ?? []
    );
  }

  /** From MTRIX records or `struct_ncs_oper`. */
  get ncsOperators(): readonly NcsOperator[] {
    return this.data.ncsOperators ?? [];
  }

  get sgroups(): readonly SGroup[] {
    return this.firstModel.molfile?.sgroups ?? [];
  }

  get stereoGroups(): readonly StereoGroup[] {
    return this.firstModel.molfile?.stereoGroups ?? [];
  }

  get collections(): readonly Collection[] {
    return this.firstModel.molfile?.collections ?? [];
  }

  /** Of a PDBQT file: the ligand's, and one for each flexible side chain. */
  get torsionTrees(): readonly TorsionTree[] {
    return this.firstModel.torsionTrees ?? [];
  }

  /** Of an ORCA output. */
  get calculation(): Calculation | null {
    return this.data.calculation ?? null;
  }

  /** What the reader tolerated. */
  get warnings(): readonly string[] {
    return this.data.warnings;
  }

  /** One model, with its own cell. Edits to its atoms are edits to this structure's. */
  model(index: number): Structure {
    const model = this.data.models[checkIndex(index, this.modelCount, 'model')];
    return new Structure(withOneModel(this.data, model));
  }

  models(): Structure[] {
    return this.data.models.map((_, index) => this.model(index));
  }

  chains(): Chain[] {
    const groups = groupRows(this.firstModel.residues.chainIds);
    return Array.from(groups.values(), ([first]) => new Chain(this, first));
  }

  residues(): Residue[] {
    return Array.from({ length: this.residueCount }, (_, index) => new Residue(this, index));
  }

  atoms(): Atom[] {
    return Array.from({ length: this.atomCount }, (_, index) => new Atom(this, index));
  }

  atom(index: number): Atom {
    return new Atom(this, checkIndex(index, this.atomCount, 'atom'));
  }

  residue(index: number): Residue {
    return new Residue(this, checkIndex(index, this.residueCount, 'residue'));
  }

  /** The ascending indices of the atoms that match, as in `chain A and resi 10-20 and name CA`. */
  select(query: string): Uint32Array {
    return indicesOf(selectAtoms(this.firstModel, query));
  }

  /** The ascending indices of the atoms within a distance of a point or an atom, that atom among them. */
  within(distance: number, center: Atom | ArrayLike<number>): Uint32Array {
    const point = vectorAt(center instanceof Atom ? center.position : center, 0);
    for (const value of [distance, ...point]) checkNumber(value, 'A distance or coordinate');
    const { positions } = this;
    return indexRange(this.atomCount).filter(
      (atom) => length(subtract(pointAt(positions, atom), point)) <= distance,
    );
  }

  /** The unweighted mean position of a selection, or of all atoms. */
  centroid(selection = 'all'): [x: number, y: number, z: number] {
    return [...centroidOf(this.positions, selectSome(this.firstModel, selection))];
  }

  clone(): Structure {
    return new Structure(
      withModels(
        this.data,
        this.data.models.map((model) => copyModel(model)),
      ),
    );
  }

  /** A copy with only these atoms, of every model. */
  filter(choice: AtomChoice): Structure {
    return this.#keep(choice, true);
  }

  /** A copy without these atoms, in every model. */
  without(choice: AtomChoice): Structure {
    return this.#keep(choice, false);
  }

  /** A copy whose serial and residue numbers count up, with no insertion codes. */
  renumbered(options: RenumberOptions = {}): Structure {
    return new Structure(renumber(this.data, options));
  }

  /** A copy that is turned and then moved. Its cell and assemblies go with it. */
  transformed(transform: Partial<Transform>): Structure {
    return new Structure(transformData(this.data, transform));
  }

  /** A copy that has the centroid of a selection, or of all atoms, at the origin. */
  centered(selection?: string): Structure {
    return this.transformed({ translation: scale(this.centroid(selection), -1) });
  }

  #keep(choice: AtomChoice, isKept: boolean): Structure {
    const choose = (index: number): Uint32Array => {
      const model = this.model(index);
      const chosen =
        typeof choice === 'function'
          ? model.elements.map((_, atom) => (choice(model.atom(atom)) ? 1 : 0))
          : selectAtoms(model.firstModel, choice);
      return indicesOf(chosen.map((flag) => Number((flag === 1) === isKept)));
    };
    return new Structure(keepAtoms(this.data, choose));
  }
}
