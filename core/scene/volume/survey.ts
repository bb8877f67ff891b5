// What a sample of a volume's voxels says about how to draw it at first.
import { rarerOnFaces } from '../../analysis/isosurface/contour.js';
import { applyTransform } from '../../math/transform.js';
import { clamp } from '../../math/vector.js';
import { indexRange } from '../../model/columns.js';
import { indicesOfVoxel } from '../../model/grid.js';
import type { VolumeData } from '../../model/volume-data.js';

const MOST_SAMPLES = 100_000;
/** The share of the voxels that a first surface encloses. */
const ENCLOSED_SHARE = 0.02;
/** A small grid needs a larger share, or its surface would be specks. */
const LEAST_ENCLOSED = { count: 300, mostShare: 0.2 };
/** In a wide box, that share of a map would take in the blur around its particle. */
const LEAST_MAP_SIGMAS = 2;
const OUTLYING_SHARE = 0.0005;
/** Negative values count as lobes if they reach this share of the positive ones. */
const LEAST_LOBE_RATIO = 0.05;
const MOST_FRAMED_POINTS = 3000;
const GOLDEN_FRACTION = 0.6180339887498949;

export interface Survey {
  /** It has positive and negative lobes. */
  isSigned: boolean;
  /** Its values rise outwards, as distances do, so its shape lies below the level. */
  isHollow: boolean;
  /** A level that shows its shape; for a signed volume, of both signs. */
  level: number;
  /** Holds all but a few outlying values; for a signed volume, as far on both sides. */
  range: [number, number];
  /** The sampled values, in order. */
  sorted: Float32Array;
  /** Flat x, y, z in Å of some voxels beyond that level. */
  points: Float64Array;
}

export const roundToDigits = (value: number, digits: number): number =>
  Number(value.toPrecision(digits));

/** To about a hundredth of a span, however far from zero that lies. */
export function roundToSpan(value: number, span: number): number {
  const step = 10 ** (Math.floor(Math.log10(span)) - 2);
  return step > 0 ? roundToDigits(step * Math.round(value / step), 12) : value;
}

export const roundRange = (low: number, high: number): [number, number] => [
  roundToSpan(low, high - low),
  roundToSpan(high, high - low),
];

export const quantileOf = (sorted: ArrayLike<number>, share: number): number =>
  sorted[Math.round(share * (sorted.length - 1))];

/** An even stride could fall in step with the rows. */
function sampleVoxels(count: number): Uint32Array {
  const voxels = indexRange(Math.min(count, MOST_SAMPLES));
  const stride = count / voxels.length;
  return voxels.map((place) =>
    Math.floor(stride * place + (stride - 1) * ((place * GOLDEN_FRACTION) % 1)),
  );
}

function chooseLevels(
  volume: VolumeData,
  sorted: Float32Array,
): Pick<Survey, 'isSigned' | 'isHollow' | 'level' | 'range'> {
  const { stats, cell, kind } = volume;
  const at = (rank: number): number => (sorted.length > 0 ? quantileOf(sorted, rank) : NaN);
  const share = clamp(
    LEAST_ENCLOSED.count / sorted.length,
    ENCLOSED_SHARE,
    LEAST_ENCLOSED.mostShare,
  );
  const [below, above] = [-at(share / 2), at(1 - share / 2)];
  // An experimental map's negative values are noise.
  const isSigned = kind !== undefined || (!cell && below > 0 && below > LEAST_LOBE_RATIO * above);
  if (isSigned) {
    const largest = Math.max(-stats.min, stats.max);
    const sides = [below, above].filter((side) => side > LEAST_LOBE_RATIO * Math.max(below, above));
    const side = Math.min(...sides);
    const level = side > 0 && side < largest ? side : largest / 2;
    const outlying = Math.max(-at(OUTLYING_SHARE), at(1 - OUTLYING_SHARE));
    const top = roundToDigits(outlying > level ? outlying : largest, 2);
    return { isSigned, isHollow: false, level: roundToDigits(level, 2), range: [-top, top] };
  }
  const isHollow = !cell && rarerOnFaces(volume, stats.mean) === 'below';
  const least = cell ? stats.mean + LEAST_MAP_SIGMAS * stats.rms : -Infinity;
  const quantile = isHollow
    ? at(share)
    : Math.max(at(1 - share), Math.min(least, at(1 - share / 10)));
  // A mask, or a few peaks on a flat ground, has no such quantile.
  const isApart = quantile !== at(0.5) && quantile > stats.min && quantile < stats.max;
  const level = isApart ? quantile : (stats.min + stats.max) / 2;
  const [low, high] = [at(OUTLYING_SHARE), at(1 - OUTLYING_SHARE)];
  const range = roundRange(low < level ? low : stats.min, high > level ? high : stats.max);
  return { isSigned, isHollow, level: roundToSpan(level, level - range[0]), range };
}

const surveys = new WeakMap<VolumeData, Survey>();

export function surveyOf(volume: VolumeData): Survey {
  const known = surveys.get(volume);
  if (known) return known;
  const { dims, values, frame } = volume;
  const voxels = sampleVoxels(values.length).filter((voxel) => !Number.isNaN(values[voxel]));
  const sorted = Float32Array.from(voxels, (voxel) => values[voxel]).sort();
  const levels = chooseLevels(volume, sorted);
  const isBeyond = (value: number): boolean =>
    levels.isHollow
      ? value < levels.level
      : (levels.isSigned ? Math.abs(value) : value) > levels.level;
  const beyond = voxels.filter((voxel) => isBeyond(values[voxel]));
  const stride = Math.ceil(beyond.length / MOST_FRAMED_POINTS);
  const points = [...beyond.filter((_, place) => place % stride === 0)].flatMap((voxel) =>
    applyTransform(frame, indicesOfVoxel(dims, voxel)),
  );
  const survey = { ...levels, sorted, points: Float64Array.from(points) };
  surveys.set(volume, survey);
  return survey;
}
