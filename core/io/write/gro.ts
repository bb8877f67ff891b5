import { transpose } from '../../math/transform.js';
import { pointAt } from '../../math/vector.js';
import type { ModelData } from '../../model/columns.js';
import { checkInteger } from '../../model/row-edits.js';
import { textAt } from '../../model/text-column.js';
import { frameOfCell } from '../../model/unit-cell.js';
import { ANGSTROM_PER_NM, BOX_ORDER } from '../gromacs-conventions.js';
import { checkElements } from './check-elements.js';
import { distinctNames, fixed, padded, titleOf } from './fields.js';
import { framesOf, type Frame, type WriteContext } from './write-context.js';
import type { StructureWriter } from './write-records.js';

/** GROMACS lets its numbers start again here. */
const NUMBER_LIMIT = 100_000;

function writeBox(model: ModelData, decimals: number): string {
  const edges = transpose(
    frameOfCell(model)?.rotation ?? [
      [0, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
    ],
  ).flat();
  const numbers = BOX_ORDER.map(
    (place) => ` ${fixed(edges[place] / ANGSTROM_PER_NM, Math.max(decimals, 5), 9)}`,
  );
  return (numbers.slice(3).some(Number) ? numbers : numbers.slice(0, 3)).join('');
}

function writeFrame(frame: Frame, context: WriteContext): string[] {
  const { atoms, residues } = frame.model;
  const decimals = checkInteger(context.settings.decimals ?? 3, 'The count of decimals', 1, 10);
  const names = distinctNames(frame.model, 5);
  const columns = (values: Float64Array, atom: number, places: number): string =>
    pointAt(values, atom)
      .map((value) => context.column(value / ANGSTROM_PER_NM, decimals + 5, places, 'the value'))
      .join('');
  const step = ANGSTROM_PER_NM / 10 ** decimals;
  if (
    context.settings.decimals === undefined &&
    atoms.positions.some((value) => Math.abs(value - step * Math.round(value / step)) > 1e-6)
  )
    context.losses.add('coordinates finer than 0.01 Å, unless given more decimals');

  const atomLines = names.map((name, atom) => {
    const number = residues.numbers[atoms.residues[atom]] % NUMBER_LIMIT;
    return (
      context.column(number, 5, 0, 'the residue number') +
      context.fit(textAt(atoms.residueNames, atom), 5, 'the residue name').padEnd(5) +
      context.fit(name, 5, 'the atom name').padStart(5) +
      padded((atom + 1) % NUMBER_LIMIT, 5) +
      columns(atoms.positions, atom, decimals) +
      (atoms.velocities ? columns(atoms.velocities, atom, decimals + 1) : '')
    );
  });
  return [titleOf(frame), padded(atoms.count, 5), ...atomLines, writeBox(frame.model, decimals)];
}

export const GRO_WRITER: StructureWriter = {
  name: 'GRO',
  holds: ['residue names', 'the cell', 'velocities'],
  async write(structures, context) {
    const text = await context.each(framesOf(structures), (frame) => writeFrame(frame, context));
    await checkElements(
      structures[0].models[0],
      (await import('../read-gro.js')).read,
      text,
      context,
    );
    return text;
  },
};
