// Corrections by two backbone angles at once (MacKerell et al., J. Comput. Chem. 25, 1400, 2004).
import { Dihedral } from './dihedral.js';
import type { MolecularSystem } from './system.js';

export const PATCH_SIZE = 16;
/** Each sweep at least halves the error. */
const SPLINE_SWEEPS = 55;

/** For each interval of a periodic cubic spline, the coefficients of 1, t, t² and t³. */
function periodicSpline(values: number[]): number[][] {
  const count = values.length;
  const slopes = values.map(() => 0);
  for (let sweep = 0; sweep < SPLINE_SWEEPS; sweep++) {
    for (let at = 0; at < count; at++) {
      const before = (at + count - 1) % count;
      const after = (at + 1) % count;
      slopes[at] = (3 * (values[after] - values[before]) - slopes[before] - slopes[after]) / 4;
    }
  }
  return values.map((value, at) => {
    const rise = values[(at + 1) % count] - value;
    const [start, end] = [slopes[at], slopes[(at + 1) % count]];
    return [value, start, 3 * rise - 2 * start - end, start + end - 2 * rise];
  });
}

/** The bicubic spline through a grid that starts at −180° and in which ψ runs fastest. */
export function cmapPatches(grid: number[], side: number): number[] {
  const rows = Array.from({ length: side }, (_, phi) =>
    periodicSpline(grid.slice(phi * side, (phi + 1) * side)),
  );
  const patches = new Array<number>(PATCH_SIZE * side * side);
  for (let psi = 0; psi < side; psi++) {
    for (let psiPower = 0; psiPower < 4; psiPower++) {
      for (const [phi, cubic] of periodicSpline(rows.map((row) => row[psi][psiPower])).entries())
        for (const [phiPower, coefficient] of cubic.entries())
          patches[PATCH_SIZE * (phi * side + psi) + 4 * phiPower + psiPower] = coefficient;
    }
  }
  return patches;
}

const [PHI, PSI] = [new Dihedral(), new Dihedral()];

export function addCmapForces(
  { cmaps: { count, atoms, parameters }, cmapPatches: patches }: MolecularSystem,
  positions: Float64Array,
  forces: Float64Array,
): number {
  let energy = 0;
  for (let term = 0; term < count; term++) {
    const side = parameters[2 * term + 1];
    const cellsPerRadian = side / (2 * Math.PI);
    const phi = (PHI.measure(positions, atoms, 5 * term) + Math.PI) * cellsPerRadian;
    const psi = (PSI.measure(positions, atoms, 5 * term + 1) + Math.PI) * cellsPerRadian;
    const cell = (Math.floor(phi) % side) * side + (Math.floor(psi) % side);
    const [t, u] = [phi % 1, psi % 1];
    let [value, phiSlope, psiSlope] = [0, 0, 0];
    for (let power = 3; power >= 0; power--) {
      const at = parameters[2 * term] + PATCH_SIZE * cell + 4 * power;
      phiSlope = phiSlope * t + value;
      value =
        value * t +
        patches[at] +
        u * (patches[at + 1] + u * (patches[at + 2] + u * patches[at + 3]));
      psiSlope =
        psiSlope * t + patches[at + 1] + u * (2 * patches[at + 2] + 3 * u * patches[at + 3]);
    }
    energy += value;
    PHI.addForces(forces, phiSlope * cellsPerRadian);
    PSI.addForces(forces, psiSlope * cellsPerRadian);
  }
  return energy;
}
