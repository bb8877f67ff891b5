// The long-range half of PME, in double precision.
import { reciprocalOf, type Box } from '../math/box.js';
import { fft } from '../math/fft.js';
import { dot, pointAt } from '../math/vector.js';
import { fillInfluence, fillSpline, type Ewald } from './ewald.js';

interface Stencil {
  /** The grid points that an atom touches along one edge. */
  points: Uint32Array;
  weights: Float64Array;
  slopes: Float64Array;
}

export function addReciprocalForces(
  charges: Float64Array,
  ewald: Ewald,
  positions: Float64Array,
  box: Box,
  forces: Float64Array,
): number {
  const { grid, order } = ewald;
  const reciprocal = reciprocalOf(box);
  const stencils = grid.map((): Stencil => ({
    points: new Uint32Array(order),
    weights: new Float64Array(order),
    slopes: new Float64Array(order),
  }));
  const [x, y, z] = stencils;

  const visitPoints = (
    atom: number,
    visit: (point: number, i: number, j: number, k: number) => void,
  ): void => {
    for (const [edge, { points, weights, slopes }] of stencils.entries()) {
      const fractional = dot(pointAt(positions, atom), reciprocal[edge]);
      const scaled = (fractional - Math.floor(fractional)) * grid[edge];
      fillSpline(scaled % 1, weights, slopes);
      for (let step = 0; step < order; step++)
        points[step] = (Math.floor(scaled) + step) % grid[edge];
    }
    for (let i = 0; i < order; i++)
      for (let j = 0; j < order; j++)
        for (let k = 0; k < order; k++)
          visit((x.points[i] * grid[1] + y.points[j]) * grid[2] + z.points[k], i, j, k);
  };

  const [real, imaginary, influence] = grid.map(
    () => new Float64Array(grid[0] * grid[1] * grid[2]),
  );
  for (const [atom, charge] of charges.entries())
    visitPoints(
      atom,
      (point, i, j, k) => (real[point] += charge * x.weights[i] * y.weights[j] * z.weights[k]),
    );

  fft(real, imaginary, grid);
  fillInfluence(influence, ewald, box);
  for (let point = 0; point < real.length; point++) {
    real[point] *= influence[point];
    imaginary[point] *= influence[point];
  }
  // With its parts exchanged, the transform is the inverse.
  fft(imaginary, real, grid);

  let energy = 0;
  const gradient = new Float64Array(3);
  for (const [atom, charge] of charges.entries()) {
    gradient.fill(0);
    visitPoints(atom, (point, i, j, k) => {
      energy += (charge * real[point] * x.weights[i] * y.weights[j] * z.weights[k]) / 2;
      gradient[0] += real[point] * x.slopes[i] * y.weights[j] * z.weights[k];
      gradient[1] += real[point] * x.weights[i] * y.slopes[j] * z.weights[k];
      gradient[2] += real[point] * x.weights[i] * y.weights[j] * z.slopes[k];
    });
    for (let edge = 0; edge < 3; edge++)
      for (let axis = 0; axis < 3; axis++)
        forces[3 * atom + axis] -= charge * gradient[edge] * grid[edge] * reciprocal[edge][axis];
  }
  return energy;
}
