// Gets the part of a volume that is needed, and its values at points.
import type { CutGrid, Surroundings } from '../../../core/analysis/cut-grid.js';
import { applyTransform, invert } from '../../../core/math/transform.js';
import { pointAt } from '../../../core/math/vector.js';
import { fitsGpu, interpolate, type Grid } from '../../../core/model/grid.js';
import type { Volume } from '../../../core/model/volume.js';
import { createCheckpoint, type Checkpoint } from '../../../core/runtime/progress.js';
import { chooseRamp, colorsOn, type RampChoice } from '../../../core/scene/volume/color-ramp.js';
import {
  quantileOf,
  roundRange,
  roundToDigits,
  surveyOf,
} from '../../../core/scene/volume/survey.js';
import { runWithCopy } from '../../../core/tasks/run-with-copy.js';
import type { FieldColors } from '../../shared/molecule/field-colors.js';

/** A few outlying values must not wash out the colours of the rest. */
const OUTLYING_SHARE = 0.02;
const LEAST_SIGNED_RATIO = 0.1;
const POINTS_PER_CHECKPOINT = 8192;

export async function cutVolume(
  { data }: Volume,
  around: Surroundings | null,
  signal: AbortSignal,
): Promise<CutGrid> {
  const { dims, values, frame } = data;
  if (!around && fitsGpu(dims)) return { grid: { dims, values, frame }, warnings: [] };
  return runWithCopy('cutGrid', { volume: { ...data, structure: undefined }, around }, { signal });
}

async function sampleAt(
  grid: Grid | null,
  points: Float32Array,
  checkpoint: Checkpoint,
): Promise<Float32Array> {
  const samples = new Float32Array(points.length / 3).fill(NaN);
  if (!grid) return samples;
  const toVoxels = invert(grid.frame);
  for (let point = 0; point < samples.length; point++) {
    if (point % POINTS_PER_CHECKPOINT === 0) await checkpoint(point / samples.length);
    samples[point] = interpolate(grid, ...applyTransform(toVoxels, pointAt(points, point)));
  }
  return samples;
}

/** Colours for several lists of points, on one scale. */
export async function colorByGrid(
  pointLists: Float32Array[],
  { grid, warnings }: CutGrid,
  volume: Volume,
  choice: RampChoice,
  signal: AbortSignal,
): Promise<FieldColors> {
  const checkpoint = createCheckpoint({ signal }, true);
  const samples: Float32Array[] = [];
  for (const points of pointLists) samples.push(await sampleAt(grid, points, checkpoint));
  const count = samples.reduce((sum, { length: own }) => sum + own, 0);
  const stride = Math.ceil(count / 20_000);
  const some = Float32Array.from(
    samples.flatMap((values) => [...values.filter((_, place) => place % stride === 0)]),
  );
  const known = some.filter((value) => !Number.isNaN(value)).sort();
  const [low, high] = [OUTLYING_SHARE, 1 - OUTLYING_SHARE].map((share) =>
    known.length > 0 ? quantileOf(known, share) : 0,
  );
  // A potential's spikes at the nuclei can hide from a survey that it has two signs.
  const isSigned =
    surveyOf(volume.data).isSigned ||
    (!volume.cell && Math.min(-low, high) > LEAST_SIGNED_RATIO * Math.max(-low, high));
  const top = roundToDigits(Math.max(-low, high), 2);
  const ramp = chooseRamp(choice, isSigned ? [-top, top] : roundRange(low, high), isSigned);
  return {
    ramp,
    colors: samples.map((values) => colorsOn(ramp, values)),
    warnings:
      known.length < some.length
        ? [...warnings, 'What lies outside the colouring volume is grey.']
        : warnings,
  };
}
