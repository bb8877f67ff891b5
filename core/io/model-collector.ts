import { checkAtomCount, checkModelCount } from '../model/atom-limit.js';
import type { AtomColumns, ModelNotes, UnitCell } from '../model/columns.js';
import { hasSameAtoms } from '../model/same-atoms.js';
import type { StructureFile } from '../model/structure-file.js';
import { AtomTableBuilder } from './atom-table-builder.js';

/** Collects a file's models. Frames of the same atoms share the first model's naming columns. */
export class ModelCollector {
  /** Takes the atoms of the model being read. */
  builder = new AtomTableBuilder();

  readonly #file: StructureFile;
  readonly #statesElements: boolean;
  #atomCount = 0;

  /** A format that never states elements is not warned of for leaving them out. */
  constructor(file: StructureFile, { statesElements = true } = {}) {
    this.#file = file;
    this.#statesElements = statesElements;
  }

  /** Does nothing if the model has no atoms. `columns` are those that the builder does not take. */
  endModel(
    cell: UnitCell | null,
    notes: ModelNotes = {},
    columns: Partial<AtomColumns> = {},
  ): void {
    const { models, warnings } = this.#file;
    if (this.builder.count === 0) return;
    checkModelCount(models.length + 1);
    this.#atomCount += this.builder.count;
    checkAtomCount(this.#atomCount);
    const first = models.at(0);
    const table = this.builder.finish((message) => {
      if (!first) warnings.push(message);
    }, this.#statesElements);
    this.builder = new AtomTableBuilder();
    Object.assign(table.atoms, columns);

    if (first && hasSameAtoms(first, table)) {
      const { names, residueNames, altLocs, elements, residues } = first.atoms;
      const atoms = { ...table.atoms, names, residueNames, altLocs, elements, residues };
      models.push({ ...notes, atoms, residues: first.residues, cell });
    } else {
      models.push({ ...notes, ...table, cell });
    }
  }
}
