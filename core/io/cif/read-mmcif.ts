import type { StructureFile } from '../../model/structure-file.js';
import type { LabtagsError } from '../../runtime/errors.js';
import type { ReadContext } from '../strictness.js';
import { readBlock } from './categories.js';
import { MacromoleculeReader } from './macromolecule.js';
import type { CategoryVisitor } from './row.js';
import { CifTokenizer } from './tokenizer.js';

/** Returns null if the block has no atoms. `categories` collects the names of those met. */
async function readDataBlock(
  tokens: CifTokenizer,
  categories: string[],
  context: ReadContext,
): Promise<StructureFile | null> {
  const reader = new MacromoleculeReader(context);
  const visit: CategoryVisitor = (row) => {
    categories.push(row.category);
    return reader.visit(row);
  };

  try {
    await readBlock(tokens, {
      visit,
      checkpoint: context.checkpoint,
      warnings: reader.file.warnings,
    });
    if (reader.hasAtoms) checkEnding(tokens, categories);
  } catch (thrown) {
    if (!reader.hasAtoms) throw thrown;
    context.recover(thrown);
  }
  return reader.finish();
}

function explainNoAtoms(tokens: CifTokenizer, categories: string[]): LabtagsError {
  const wrongKind = (kind: string): LabtagsError =>
    tokens.errorAt(0, 'wrong-format', `The file is ${kind}, not a structure.`);
  if (categories.includes('refln')) return wrongKind('a list of structure factors');
  if (categories.includes('chem_comp_atom') && !categories.includes('entry'))
    return wrongKind("a compound's entry with no coordinates");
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
export async function readMmcif(text: string, context: ReadContext): Promise<StructureFile> {
  const tokens = new CifTokenizer(text);
  const categories: string[] = [];
  tokens.advance();
  while (tokens.kind !== 'end') {
    if (tokens.kind === 'block') tokens.advance();
    const file = await readDataBlock(tokens, categories, context);
    if (file) return file;
  }
  throw explainNoAtoms(tokens, categories);
}
