// What colour and opacity a ray gathers at each value, and where it gathers none.
import { boundsOf, type Bounds } from '../../math/bounds.js';
import { multiply } from '../../math/transform.js';
import { add, clamp, length, scale, type Vector } from '../../math/vector.js';
import { indicesOfVoxel, stepLengthsOf, type Grid } from '../../model/grid.js';
import { channelsOf, colorOn, type ColorRamp } from './color-ramp.js';
import { BRICK, type DirectField } from './direct-field.js';

export const TRANSFER_STEPS = 1024;
/** An opacity is that of a layer this share of the grid's diagonal thick. */
const LAYER_PER_DIAGONAL = 0.02;
/** A ray leaps at most this many bricks at once. */
const LONGEST_LEAP = 32;

/** Points in the order of their values. Between them it is linear, and beyond them level. */
export type OpacityCurve = readonly (readonly [value: number, opacity: number])[];

export interface Transfer {
  /** Red, green, blue and opacity, at even steps from the first value of `domain` to the second. */
  readonly table: Uint8Array<ArrayBuffer>;
  readonly domain: readonly [number, number];
  /** For each brick, how many bricks away the nearest with any opacity is. */
  readonly clearances: Uint8Array<ArrayBuffer>;
  /** In voxels, around all that has any opacity. Null if nothing has. */
  readonly bounds: Bounds | null;
}

const diagonalOf = (grid: Grid): number => length(multiply(grid.frame.rotation, grid.dims));

/** In Å. */
export const layerThicknessOf = (grid: Grid): number => LAYER_PER_DIAGONAL * diagonalOf(grid);

/** In Å. A small grid gets many steps a voxel, since the curve can be steep within one. */
export function stepLengthOf(grid: Grid, isDraft: boolean): number {
  const diagonal = diagonalOf(grid);
  const step = clamp(0.8 * Math.min(...stepLengthsOf(grid)), diagonal / 1000, diagonal / 200);
  return isDraft ? 2 * step : step;
}

export function opacityAt(curve: OpacityCurve, value: number): number {
  const next = curve.findIndex(([place]) => place > value);
  if (next <= 0) return curve[next === 0 ? 0 : curve.length - 1][1];
  const [[from, first], [to, second]] = [curve[next - 1], curve[next]];
  return first + ((second - first) * (value - from)) / (to - from);
}

/** Turns zeros and `LONGEST_LEAP`s into Chebyshev distances, one axis at a time. */
function measureClearances(clearances: Uint8Array, dims: Vector): void {
  for (const [axis, stride] of [1, dims[0], dims[0] * dims[1]].entries()) {
    const before = clearances.slice();
    for (let brick = 0; brick < before.length; brick++) {
      const place = Math.floor(brick / stride) % dims[axis];
      let least = before[brick];
      for (let reach = 1; reach < least; reach++) {
        if (place - reach >= 0)
          least = Math.min(least, Math.max(reach, before[brick - reach * stride]));
        if (place + reach < dims[axis])
          least = Math.min(least, Math.max(reach, before[brick + reach * stride]));
      }
      clearances[brick] = least;
    }
  }
}

export interface TransferRequest extends Pick<DirectField, 'brickDims' | 'brickRanges'> {
  curve: OpacityCurve;
  ramp: ColorRamp;
}

export function buildTransfer({
  brickDims,
  brickRanges,
  curve,
  ramp,
}: TransferRequest): Promise<Transfer> {
  const ends = [...curve.map(([value]) => value), ...ramp.range];
  const span = Math.max(...ends) - Math.min(...ends);
  // The first and the last entry lie beyond the curve, so that a step at its end is kept.
  const [low, high] = [Math.min(...ends) - span / 500, Math.max(...ends) + span / 500];
  const table = new Uint8Array(4 * TRANSFER_STEPS);
  const visibleBefore = new Uint32Array(TRANSFER_STEPS + 1);
  for (let step = 0; step < TRANSFER_STEPS; step++) {
    const value = low + ((high - low) * step) / (TRANSFER_STEPS - 1);
    const opacity = Math.round(255 * opacityAt(curve, value));
    table.set([...channelsOf(colorOn(ramp, value)), opacity], 4 * step);
    visibleBefore[step + 1] = visibleBefore[step] + Math.sign(opacity);
  }

  const stepOf = (value: number): number =>
    clamp((value - low) / (high - low), 0, 1) * (TRANSFER_STEPS - 1);
  const clearances = new Uint8Array(brickRanges.length / 2).fill(LONGEST_LEAP);
  const filled: number[] = [];
  for (let brick = 0; brick < clearances.length; brick++) {
    const [least, most] = [brickRanges[2 * brick], brickRanges[2 * brick + 1]];
    if (
      least > most ||
      visibleBefore[Math.ceil(stepOf(most)) + 1] === visibleBefore[Math.floor(stepOf(least))]
    )
      continue;
    clearances[brick] = 0;
    filled.push(...indicesOfVoxel(brickDims, brick));
  }
  measureClearances(clearances, brickDims);
  const bricks = boundsOf(filled, 3);
  const bounds = { low: scale(bricks.low, BRICK), high: scale(add(bricks.high, [1, 1, 1]), BRICK) };
  return Promise.resolve({
    table,
    domain: [low, high],
    clearances,
    bounds: filled.length > 0 ? bounds : null,
  });
}
