import { checkAtomCount } from '../model/atom-limit.js';
import type { AtomTable, UnitCell } from '../model/columns.js';
import type { StructureFile } from '../model/structure-file.js';
import type { TextColumn } from '../model/text-column.js';
import { LabtagsError } from '../runtime/errors.js';
import { MAX_MODELS } from '../runtime/limits.js';
import { AtomTableBuilder } from './atom-table-builder.js';

function areEqual<T>(first: ArrayLike<T>, second: ArrayLike<T>): boolean {
  if (first.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) {
    if (first[index] !== second[index]) return false;
  }
  return true;
}

function hasSameAtoms(first: AtomTable, second: AtomTable): boolean {
  const numbers = ({ atoms, residues }: AtomTable): ArrayLike<number>[] => [
    atoms.elements,
    atoms.residues,
    residues.numbers,
  ];
  const texts = ({ atoms, residues }: AtomTable): TextColumn[] => [
    atoms.names,
    atoms.residueNames,
    atoms.altLocs,
    residues.chainIds,
    residues.insertionCodes,
  ];
  const [secondNumbers, secondTexts] = [numbers(second), texts(second)];
  return (
    numbers(first).every((column, index) => areEqual(column, secondNumbers[index])) &&
    texts(first).every(
      ({ codes, values }, index) =>
        areEqual(codes, secondTexts[index].codes) && areEqual(values, secondTexts[index].values),
    )
  );
}

/** Collects a file's models. Frames of the same atoms share the first model's naming columns. */
export class ModelCollector {
  /** Takes the atoms of the model being read. */
  builder = new AtomTableBuilder();

  readonly #file: StructureFile;
  #atomCount = 0;

  constructor(file: StructureFile) {
    this.#file = file;
  }

  /** Does nothing if the model has no atoms. */
  endModel(cell: UnitCell | null): void {
    const { models, warnings } = this.#file;
    if (this.builder.count === 0) return;
    if (models.length === MAX_MODELS) {
      throw new LabtagsError(
        'too-large',
        `The file has more models than the limit of ${MAX_MODELS}.`,
      );
    }
    this.#atomCount += this.builder.count;
    checkAtomCount(this.#atomCount);
    const first = models.at(0);
    const table = this.builder.finish((message) => {
      if (!first) warnings.push(message);
    });
    this.builder = new AtomTableBuilder();

    if (first && hasSameAtoms(first, table)) {
      const { names, residueNames, altLocs, elements, residues } = first.atoms;
      const atoms = { ...table.atoms, names, residueNames, altLocs, elements, residues };
      models.push({ atoms, residues: first.residues, cell });
    } else {
      models.push({ ...table, cell });
    }
  }
}
