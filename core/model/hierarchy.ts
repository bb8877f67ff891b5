// Chains, residues and conformers, as windows on a model's columns. Setting a member changes the structure.
import type { DatabaseReference } from './annotations.js';
import type { Atom } from './atom.js';
import {
  atomsOf,
  isPolymerKind,
  kindOf,
  residueName,
  type ResidueColumns,
  type ResidueKind,
} from './columns.js';
import { oneLetterCode } from './nomenclature.js';
import { checkInteger, groupRows, ownNames, setText } from './row-edits.js';
import type { Structure } from './structure.js';
import { textAt } from './text-column.js';

/** A residue's atoms of one alternate location. Those that all locations share have `''`. */
export class Conformer {
  /** @internal */
  constructor(
    readonly residue: Residue,
    readonly altLoc: string,
  ) {}

  /** The compound. */
  get name(): string {
    return this.atoms().at(0)?.residueName ?? '';
  }

  set name(name: string) {
    const rows = this.atoms().map(({ index }) => index);
    setText(
      ownNames(this.residue.model.firstModel).atoms.residueNames,
      rows,
      name,
      "A conformer's name",
    );
  }

  atoms(): Atom[] {
    return this.residue.atoms().filter(({ altLoc }) => altLoc === this.altLoc);
  }
}

export class Residue {
  /** @internal */
  constructor(
    readonly model: Structure,
    readonly index: number,
  ) {}

  get #columns(): ResidueColumns {
    return this.model.firstModel.residues;
  }

  get #ownColumns(): ResidueColumns {
    return ownNames(this.model.firstModel).residues;
  }

  get name(): string {
    return residueName(this.model.firstModel, this.index);
  }

  set name(name: string) {
    setText(
      ownNames(this.model.firstModel).atoms.residueNames,
      this.atomIndices,
      name,
      "A residue's name",
    );
  }

  get number(): number {
    return this.#columns.numbers[this.index];
  }

  set number(number: number) {
    this.#ownColumns.numbers[this.index] = checkInteger(number, "A residue's number");
  }

  get insertionCode(): string {
    return textAt(this.#columns.insertionCodes, this.index);
  }

  set insertionCode(code: string) {
    setText(this.#ownColumns.insertionCodes, [this.index], code, 'An insertion code');
  }

  get chainId(): string {
    return textAt(this.#columns.chainIds, this.index);
  }

  set chainId(id: string) {
    setText(this.#ownColumns.chainIds, [this.index], id, 'A chain id');
  }

  get segmentId(): string {
    return textAt(this.#columns.segmentIds, this.index);
  }

  set segmentId(id: string) {
    setText(this.#ownColumns.segmentIds, [this.index], id, 'A segment id');
  }

  get kind(): ResidueKind {
    return kindOf(this.model.firstModel.polymer, this.index);
  }

  /** A DSSP letter, `-` for none: the file's own assignment where it has one. */
  get secondaryStructure(): string {
    return this.model.firstModel.secondaryStructure[this.index];
  }

  get chain(): Chain {
    return new Chain(this.model, this.index);
  }

  get atomIndices(): Uint32Array {
    return atomsOf(this.model.firstModel, this.index).slice();
  }

  atoms(): Atom[] {
    return Array.from(this.atomIndices, (atom) => this.model.atom(atom));
  }

  conformers(): Conformer[] {
    const altLocs = new Set(this.atoms().map(({ altLoc }) => altLoc));
    return Array.from(altLocs, (altLoc) => new Conformer(this, altLoc));
  }
}

/** All residues with one chain id, ligands and water too. */
export class Chain {
  /** Any one of its residues. */
  readonly #member: number;

  /** @internal */
  constructor(
    readonly model: Structure,
    member: number,
  ) {
    this.#member = member;
  }

  get id(): string {
    return textAt(this.model.firstModel.residues.chainIds, this.#member);
  }

  set id(id: string) {
    const { data, firstModel } = this.model;
    const oldId = this.id;
    setText(ownNames(firstModel).residues.chainIds, this.#rows(), id, 'A chain id');
    const renamed = <Entry extends { chainId: string }>(entry: Entry): Entry =>
      entry.chainId === oldId ? { ...entry, chainId: id } : entry;
    data.sequences &&= data.sequences.map(renamed);
    data.databaseReferences &&= data.databaseReferences.map(renamed);
  }

  /** One letter for each polymer residue that has atoms. */
  get sequence(): string {
    return this.residues()
      .filter(({ kind }) => isPolymerKind(kind))
      .map(({ name }) => oneLetterCode(name))
      .join('');
  }

  /** Of the whole sample, where the file gives it. */
  get depositedSequence(): string | null {
    const sequence = this.model.data.sequences?.find(({ chainId }) => chainId === this.id);
    return sequence?.residueNames.map(oneLetterCode).join('') ?? null;
  }

  get databaseReferences(): DatabaseReference[] {
    return this.model.data.databaseReferences?.filter(({ chainId }) => chainId === this.id) ?? [];
  }

  residues(): Residue[] {
    return Array.from(this.#rows(), (row) => new Residue(this.model, row));
  }

  atoms(): Atom[] {
    return this.residues().flatMap((residue) => residue.atoms());
  }

  #rows(): readonly number[] {
    const { chainIds } = this.model.firstModel.residues;
    return groupRows(chainIds).get(chainIds.codes[this.#member]) ?? [];
  }
}
