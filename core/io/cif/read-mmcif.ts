import { emptyStructureFile, type StructureFile } from '../../model/structure-file.js';
import type { LabtagsError } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { ModelCollector } from '../model-collector.js';
import { AnnotationReader } from './annotations.js';
import { AtomSiteReader } from './atom-site-reader.js';
import { readBlock, type CategoryVisitor } from './categories.js';
import { CifTokenizer } from './tokenizer.js';

const MOST_TOLERATED_FAULTS = 10;

/** Returns null if the block has no atoms. `categories` collects the names of those met. */
async function readDataBlock(
  tokens: CifTokenizer,
  categories: string[],
  checkpoint: Checkpoint,
): Promise<StructureFile | null> {
  const file = emptyStructureFile();
  const models = new ModelCollector(file);
  const annotations = new AnnotationReader(file);
  const atomReaders: AtomSiteReader[] = [];

  const visit: CategoryVisitor = (row) => {
    categories.push(row.category);
    if (row.category !== 'atom_site') return annotations.handlerFor(row);
    const reader = new AtomSiteReader(tokens, row, models);
    atomReaders.push(reader);
    return () => reader.readRow();
  };
  const tolerate = (error: LabtagsError): void => {
    if (file.warnings.push(`${error.message} That table is not needed.`) > MOST_TOLERATED_FAULTS)
      throw error;
  };
  await readBlock(tokens, { visit, checkpoint, tolerate });

  if (atomReaders.length === 0) return null;
  models.endModel(null);
  annotations.finish(atomReaders[0].addressByLabel);
  return file;
}

function explainNoAtoms(tokens: CifTokenizer, categories: string[]): LabtagsError {
  const has = (name: string): boolean => categories.some((category) => category.startsWith(name));
  const wrongKind = (kind: string): LabtagsError =>
    tokens.errorAt(0, 'wrong-format', `The file is ${kind}, not an mmCIF structure.`);
  if (categories.includes('refln')) return wrongKind('a list of structure factors');
  if (has('atom_site_') && !has('entry')) return wrongKind('a small-molecule CIF');
  if (has('chem_comp_atom') && !has('entry')) return wrongKind("a compound's dictionary entry");
  return tokens.errorAt(
    Infinity,
    'truncated',
    'The file ends with no _atom_site table: it is cut off, or holds no atoms.',
  );
}

/**
 * A cut at the end of a row leaves valid CIF. But the archives close every category with a `#`
 * line, so one of their files that stops in its atoms without one is incomplete.
 */
function checkEnding(tokens: CifTokenizer, categories: string[]): void {
  const { text } = tokens;
  const stopsInAtoms = tokens.kind === 'end' && categories.at(-1) === 'atom_site';
  if (!stopsInAtoms || !categories.includes('pdbx_database_status')) return;
  const content = text.trimEnd();
  const isClosed = content.slice(content.lastIndexOf('\n')).trimStart().startsWith('#');
  if (!isClosed && /^# ?\nloop_\n_atom_site\./m.test(text)) {
    throw tokens.errorAt(
      Infinity,
      'truncated',
      'The file is cut off inside _atom_site. If that is meant, end it with a "#" line.',
    );
  }
}

/** Reads the first data block that has atoms. */
export async function readMmcif(text: string, checkpoint: Checkpoint): Promise<StructureFile> {
  const tokens = new CifTokenizer(text);
  const categories: string[] = [];
  tokens.advance();
  while (tokens.kind !== 'end') {
    if (tokens.kind === 'block') tokens.advance();
    const file = await readDataBlock(tokens, categories, checkpoint);
    if (!file) continue;
    checkEnding(tokens, categories);
    if (text.includes('_atom_site.', tokens.start)) {
      file.warnings.push(
        'The file holds several structures in separate data blocks; the first was read.',
      );
    }
    return file;
  }
  throw explainNoAtoms(tokens, categories);
}
