import { emptyStructureFile, type StructureFile } from '../../model/structure-file.js';
import { ModelCollector } from '../model-collector.js';
import type { ReadContext } from '../strictness.js';
import { AnnotationReader } from './annotations.js';
import { AtomSiteReader } from './atom-site-reader.js';
import { EntryNotesReader } from './entry-notes.js';
import type { CategoryVisitor } from './row.js';

/** Makes a structure of an mmCIF block's categories, whether they come as text or as BinaryCIF. */
export class MacromoleculeReader {
  readonly file = emptyStructureFile();
  readonly #context: ReadContext;
  readonly #models = new ModelCollector(this.file);
  readonly #annotations = new AnnotationReader(this.file);
  readonly #notes = new EntryNotesReader(this.file);
  #atoms: AtomSiteReader | undefined;

  constructor(context: ReadContext) {
    this.#context = context;
  }

  readonly visit: CategoryVisitor = (row) => {
    if (row.category !== 'atom_site')
      return this.#annotations.handlerFor(row) ?? this.#notes.handlerFor(row);
    const reader = new AtomSiteReader(row, this.#models);
    this.#atoms ??= reader;
    return () => {
      try {
        reader.readRow();
      } catch (thrown) {
        this.#context.recover(thrown);
      }
    };
  };

  get hasAtoms(): boolean {
    return this.file.models.length + this.#models.builder.count > 0;
  }

  /** Null if the block has no atoms. */
  finish(): StructureFile | null {
    if (!this.#atoms || !this.hasAtoms) return null;
    this.#models.endModel(null, {}, this.#atoms.takeColumns());
    this.#annotations.finish(this.#atoms.addressByLabel);
    this.#notes.finish();
    return this.file;
  }
}
