// Gaussian's cube.
import { BOHR_ANGSTROM } from '../../math/constants.js';
import { scale, vectorAt } from '../../math/vector.js';
import { checkAtomCount } from '../../model/atom-limit.js';
import { bareMolecule } from '../../model/bare-molecule.js';
import type { StructureData } from '../../model/columns.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { checkDimensions, frameOfSteps, type VolumeFile } from '../../model/volume-data.js';
import { LabtagsError, quote } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { isCoordinate } from '../atom-site.js';
import { Lines } from '../lines.js';
import { TextValues } from './text-values.js';

const LONGEST_HEADER = 65_536;
const MOST_FIELDS = 100_000;
const GRID_LINE = '[ \\t]*-?\\d+([ \\t]+[-+]?[\\d.]+([eE][-+]?\\d+)?){3}';
/** A count and an origin, then three counts with a vector each. */
const HEADER = new RegExp(
  `^((?:.*\\n){0,2}?)${GRID_LINE}([ \\t]+\\d+)?[ \\t]*\\n(${GRID_LINE}[ \\t]*\\n){3}`,
);

export const isCube = (head: string): boolean => HEADER.test(head);

function readAtoms(lines: Lines, count: number, unit: number): StructureData | undefined {
  checkAtomCount(count);
  const rows = Array.from({ length: count }, () => {
    const numbers = lines.numbers(4, 'an atom: its atomic number, a charge, x, y and z');
    if (!(numbers[0] in ELEMENT_SYMBOLS) || !numbers.every(isCoordinate))
      throw lines.unexpected('an atom');
    return numbers;
  });
  if (count === 0) return undefined;
  return bareMolecule({
    elements: rows.map(([element]) => element),
    positions: rows.flatMap((row) => row.slice(-3).map((value) => unit * value)),
  });
}

/** `orbital` is one of the numbers that the file lists, or without a list a place among each voxel's values. */
export async function readCube(
  text: string,
  orbital: number | undefined,
  checkpoint: Checkpoint,
): Promise<VolumeFile> {
  const lines = new Lines(text);
  // Blank comments are lost when text is trimmed.
  const commentCount =
    (HEADER.exec(text.slice(0, LONGEST_HEADER))?.[1].split('\n').length ?? 3) - 1;
  const comments = Array.from({ length: commentCount }, () => lines.expect('its grid').trim());
  const [atomCount, x, y, z, valuesPerVoxel = 1] = lines.numbers(
    4,
    'the count of atoms and the origin',
  );
  if (!Number.isInteger(atomCount)) throw lines.unexpected('a whole count of atoms');
  const axes = [0, 1, 2].map(() => lines.numbers(4, 'a count of voxels and their step'));
  const dims = vectorAt(
    axes.map(([count]) => Math.abs(count)),
    0,
  );
  checkDimensions(dims);
  // A negative count says that lengths are in Å, and a negative count of atoms that orbitals are listed.
  const unit = axes[0][0] < 0 ? 1 : BOHR_ANGSTROM;
  const structure = readAtoms(lines, Math.abs(atomCount), unit);

  const numbers = new TextValues(text, lines.position);
  const fieldCount = atomCount < 0 ? numbers.next() : valuesPerVoxel || 1;
  if (!Number.isInteger(fieldCount) || fieldCount < 1)
    throw lines.error(`A voxel cannot have ${fieldCount} values.`);
  if (fieldCount > MOST_FIELDS)
    throw lines.error(`A voxel has more values than the limit of ${MOST_FIELDS}.`, 'too-large');
  const fields = Array.from({ length: fieldCount }, (_, place) =>
    atomCount < 0 ? numbers.next() : place,
  );
  const field = orbital === undefined ? 0 : fields.indexOf(orbital);
  const listed = quote(fields.join(', '), 80);
  if (field < 0)
    throw new LabtagsError(
      'invalid-argument',
      `There is no orbital ${orbital ?? ''}. The file has ${listed}.`,
    );
  const [a, b, c] = axes.map((axis) => scale(vectorAt(axis, 1), unit));
  return {
    dims,
    values: await numbers.readGrid(dims, checkpoint, fieldCount, field),
    frame: frameOfSteps([a, b, c], scale([x, y, z], unit)),
    title: comments.at(0),
    structure,
    warnings:
      fieldCount > 1 && orbital === undefined
        ? [`The file has the orbitals or fields ${listed}, and the first was read.`]
        : [],
  };
}
