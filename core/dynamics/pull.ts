import { length, scale, subtract, type Vector } from '../math/vector.js';

/** In kcal/mol/Å². */
const PULL_STIFFNESS = 10;
/** In kcal/mol/Å: enough to unfold a protein in picoseconds, and too little to blow it up. */
const STRONGEST_PULL = 40;

export function pullForce(position: Vector, target: Vector): Vector {
  const offset = subtract(target, position);
  return scale(offset, Math.min(PULL_STIFFNESS, STRONGEST_PULL / length(offset)));
}
