import {
  add,
  addScaled,
  clamp,
  cross,
  dot,
  mix,
  normalize,
  perpendicular,
  pointAt,
  scale,
  subtract,
  type Vector,
} from '../../math/vector.js';
import { kindOf, NONE, type ModelData } from '../../model/columns.js';
import type { AtomFinder } from '../../model/nomenclature.js';
import { secondaryClassOf, type SecondaryClass } from '../../model/secondary-structure.js';

export type Form = SecondaryClass | 'nucleic';

/** Where the curve passes one residue. */
export interface Knot {
  form: Form;
  atom: number;
  point: Vector;
  /** The curve's derivative, per residue. */
  velocity: Vector;
  /** The direction of the ribbon's width. */
  side: Vector;
}

const CATMULL_ROM = 0.5;
/** A cubic follows a circle in steps of θ = 100° if its tangent is 4 tan(θ/4) / (2 sin θ) chords. */
const HELIX_TANGENT = 0.947;
const LOOP_TANGENT = 0.6;
const SHORTEST_ELEMENT: Record<Form, number> = { helix: 3, sheet: 2, loop: 1, nucleic: 1 };

/** The ranges, ends included, over which the form stays the same. */
export function formRanges(forms: Form[]): [first: number, last: number][] {
  const ranges: [number, number][] = [];
  let first = 0;
  for (let index = 0; index < forms.length; index++) {
    if (forms[index + 1] === forms[first]) continue;
    ranges.push([first, index]);
    first = index + 1;
  }
  return ranges;
}

function formsOf(model: ModelData, run: number[]): Form[] {
  const forms = run.map((residue): Form =>
    kindOf(model.polymer, residue) === 'nucleic'
      ? 'nucleic'
      : secondaryClassOf(model.secondaryStructure[residue]),
  );
  for (const [first, last] of formRanges(forms)) {
    if (last - first + 1 < SHORTEST_ELEMENT[forms[first]]) forms.fill('loop', first, last + 1);
  }
  return forms;
}

function aligned(vector: Vector, reference: Vector): Vector {
  return dot(vector, reference) < 0 ? scale(vector, -1) : vector;
}

/** Towards the centre of curvature; at the ends, that of the nearest inner point. */
function bendAt(points: Vector[], index: number): Vector {
  if (points.length < 3) return [0, 0, 0];
  const inner = clamp(index, 1, points.length - 2);
  return addScaled(add(points[inner - 1], points[inner + 1]), points[inner], -2);
}

function chordAt(points: Vector[], index: number): Vector {
  const before = Math.max(index - 1, 0);
  const after = Math.min(index + 1, points.length - 1);
  return scale(subtract(points[after], points[before]), 2 / (after - before));
}

/** Successive bends of a helix are both at right angles to its axis (Kahn, Comput. Chem. 13, 185, 1989). */
function helixAxisAt(points: Vector[], index: number, first: number, last: number): Vector {
  const fallback = normalize(subtract(points[last], points[first]));
  let sum: Vector = [0, 0, 0];
  for (let i = Math.max(index - 2, first); i <= Math.min(index + 1, last - 1); i++) {
    const axis = normalize(cross(bendAt(points, i), bendAt(points, i + 1)), [0, 0, 0]);
    // The pairs that reach outside the helix count only where it has no others.
    const weight = i === first || i + 1 === last ? 0.1 : 1;
    sum = addScaled(sum, aligned(axis, subtract(points[i + 1], points[i])), weight);
  }
  return normalize(sum, fallback);
}

/** The knots of a smooth curve through a run of at least two residues. */
export function traceKnots(model: ModelData, run: number[], findAtom: AtomFinder): Knot[] {
  const { positions } = model.atoms;
  const forms = formsOf(model, run);
  const atoms = run.map((residue) => model.polymer.traceAtoms[residue]);
  const raw = atoms.map((atom) => pointAt(positions, atom));

  // Averaging with the neighbours takes the pleat out of a strand.
  const points = raw.map((point, index) => {
    const isInner = index > 0 && index < raw.length - 1;
    return isInner && forms[index] === 'sheet' ? addScaled(point, bendAt(raw, index), 0.25) : point;
  });

  // A strand's carbonyls lie in its sheet (Carson and Bugg, J. Mol. Graph. 4, 121, 1986).
  const sheetDirection = (index: number): Vector => {
    const [carbon, oxygen] = ['C', 'O'].map((name) => findAtom(run[index], name));
    if (carbon === NONE || oxygen === NONE)
      return normalize(cross(chordAt(raw, index), bendAt(raw, index)));
    return normalize(subtract(pointAt(positions, oxygen), pointAt(positions, carbon)));
  };

  const knots: Knot[] = [];
  for (const [first, last] of formRanges(forms)) {
    const form = forms[first];
    for (let index = first; index <= last; index++) {
      const chord = chordAt(points, index);
      let velocity = scale(chord, form === 'loop' ? LOOP_TANGENT : CATMULL_ROM);
      let hint: Vector;
      if (form === 'helix') {
        hint = helixAxisAt(points, index, first, last);
        const rise = scale(hint, dot(chord, hint));
        if (index > 0 && index < run.length - 1) {
          velocity = addScaled(scale(rise, CATMULL_ROM), subtract(chord, rise), HELIX_TANGENT);
        }
      } else if (form === 'sheet') {
        const own = sheetDirection(index);
        hint = add(own, aligned(sheetDirection(Math.max(index - 1, 0)), own));
      } else if (form === 'nucleic') {
        hint = cross(chord, bendAt(points, index));
      } else {
        // A round tube has no side of its own, so it carries the last one along untwisted.
        hint = knots.at(-1)?.side ?? chord;
      }
      const side = aligned(perpendicular(normalize(velocity), hint), knots.at(-1)?.side ?? hint);
      knots.push({ form, atom: atoms[index], point: points[index], velocity, side });
    }
  }
  smoothSides(knots);
  return knots;
}

function smoothSides(knots: Knot[]): void {
  const sides = knots.map(({ side }) => side);
  for (let index = 1; index < knots.length - 1; index++) {
    const knot = knots[index];
    if (knot.form === 'helix' || knot.form === 'loop') continue;
    let sum = knot.side;
    for (const neighbor of [index - 1, index + 1]) {
      if (knots[neighbor].form === knot.form) sum = addScaled(sum, sides[neighbor], 0.6);
    }
    knot.side = perpendicular(normalize(knot.velocity), sum);
  }
}

/** The cubic Hermite curve at `place`, counted in residues from the first knot. */
export function sampleCurve(
  knots: Knot[],
  place: number,
): { center: Vector; tangent: Vector; side: Vector } {
  const index = Math.min(Math.floor(place), knots.length - 2);
  const t = place - index;
  const [from, to] = [knots[index], knots[index + 1]];
  const step = subtract(to.point, from.point);
  const quadratic = subtract(scale(step, 3), addScaled(to.velocity, from.velocity, 2));
  const cubic = addScaled(add(from.velocity, to.velocity), step, -2);

  const center = addScaled(
    from.point,
    addScaled(from.velocity, addScaled(quadratic, cubic, t), t),
    t,
  );
  const tangent = normalize(
    addScaled(addScaled(from.velocity, quadratic, 2 * t), cubic, 3 * t * t),
  );
  return { center, tangent, side: perpendicular(tangent, mix(from.side, to.side, t)) };
}
