// OpenDX's regular grids, as APBS, VMD and MDAnalysis write them.
import { vectorAt, type Vector } from '../../math/vector.js';
import { checkDimensions, frameOfSteps, type VolumeFile } from '../../model/volume-data.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { Lines, wordsOf } from '../lines.js';
import { TextValues } from './text-values.js';

const POSITIONS = /^[ \t]*object\s.*\bgridpositions\s+counts\s+(.*)/im;

export const isOpenDx = (head: string): boolean => POSITIONS.test(head);

export async function readOpenDx(text: string, checkpoint: Checkpoint): Promise<VolumeFile> {
  const lines = new Lines(text);
  const vectors = { counts: [] as Vector[], origin: [] as Vector[], delta: [] as Vector[] };
  while (!/^\s*object\s.*\bclass\s+array\b/i.test(lines.expect('its values'))) {
    const [keyword = '', ...words] = wordsOf(
      lines.line.toLowerCase().replace(POSITIONS, 'counts $1'),
    );
    if (!Object.hasOwn(vectors, keyword)) continue;
    const numbers = words.map(Number);
    if (numbers.length !== 3 || !numbers.every(Number.isFinite))
      throw lines.unexpected('three numbers');
    vectors[keyword as keyof typeof vectors].push(vectorAt(numbers, 0));
  }
  const { counts, origin, delta } = vectors;
  if (counts.length !== 1 || origin.length !== 1 || delta.length !== 3)
    throw lines.error(
      'The values should follow one count of grid positions, one origin and three deltas.',
    );
  if (/\b(binary|ieee|rank\s+[1-9]|file)\b/i.test(lines.line))
    throw lines.error('Only one number a voxel is read, as text in the same file.', 'unsupported');
  const count = checkDimensions(counts[0]);
  const items = Number(/\bitems\s+(\d+)/i.exec(lines.line)?.[1] ?? count);
  if (items !== count) throw lines.error(`There are ${items} items for ${count} grid positions.`);
  return {
    dims: counts[0],
    values: await new TextValues(text, lines.position).readGrid(counts[0], checkpoint),
    frame: frameOfSteps([delta[0], delta[1], delta[2]], origin[0]),
    warnings: [],
  };
}
