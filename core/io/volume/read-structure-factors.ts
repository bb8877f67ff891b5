// The reflections of an mmCIF file.
import type { Reflections } from '../../analysis/crystal/fourier-map.js';
import { emptyStructureFile } from '../../model/structure-file.js';
import { LabtagsError, quote } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { AnnotationReader } from '../cif/annotations.js';
import { readBlock } from '../cif/categories.js';
import type { CategoryVisitor } from '../cif/row.js';
import { CifTokenizer } from '../cif/tokenizer.js';
import { chooseColumns, type MapChoice } from './map-columns.js';

const INDEX_ITEMS = ['index_h', 'index_k', 'index_l'];

/** Reads the first block that has the coefficients. A later one may leave its cell and symmetry to the first. */
export async function readStructureFactors(
  text: string,
  choice: MapChoice,
  checkpoint: Checkpoint,
): Promise<Reflections> {
  let amplitude = '';
  const tokens = new CifTokenizer(text);
  const crystal = emptyStructureFile();
  const annotations = new AnnotationReader(crystal);
  const rows: number[] = [];
  let refusal: Error | undefined;

  const visit: CategoryVisitor = (row) => {
    if (row.category === 'symmetry')
      return () =>
        (crystal.spaceGroup =
          row.get('space_group_name_H-M', 'Int_Tables_number') || crystal.spaceGroup);
    if (row.category !== 'refln') return annotations.handlerFor(row);
    let columns: number[];
    try {
      columns = [
        ...INDEX_ITEMS.map((item) => row.column(item)),
        ...chooseColumns(row.items, choice, crystal.warnings),
      ];
      amplitude = row.items[columns[3]];
    } catch (thrown) {
      refusal ??= thrown as Error;
      return undefined;
    }
    return () => {
      for (const [place, column] of columns.entries()) {
        const value = row.number(column);
        const isUsable =
          place < 3 ? Number.isInteger(value) : !Number.isNaN(value) || row.text(column) === '';
        if (!isUsable)
          throw row.errorAt(
            Math.max(column, 0),
            `There should be a number here, but there is ${quote(row.text(column) || '?')}.`,
          );
        rows.push(value);
      }
    };
  };

  tokens.advance();
  while (tokens.kind !== 'end' && rows.length === 0) {
    if (tokens.kind === 'block') tokens.advance();
    await readBlock(tokens, { visit, checkpoint, warnings: crystal.warnings });
  }
  if (rows.length === 0)
    throw (
      refusal ??
      new LabtagsError('wrong-format', 'The CIF file has no reflections, so it gives no map.')
    );
  const { cell, spaceGroup, notes, warnings } = crystal;
  return {
    rows: Float64Array.from(rows),
    amplitude,
    cell,
    spaceGroup,
    operations: notes.symmetryOperations ?? [],
    warnings,
  };
}
