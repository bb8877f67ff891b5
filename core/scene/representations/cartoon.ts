import { clamp, pointAt } from '../../math/vector.js';
import { backboneRuns } from '../../model/backbone-runs.js';
import { kindOf, NONE, type ModelData } from '../../model/columns.js';
import { createAtomFinder } from '../../model/nomenclature.js';
import { writeDashes } from './atomic.js';
import { formRanges, sampleCurve, traceKnots, type Form, type Knot } from './backbone-curve.js';
import { writeBase } from './nucleic-bases.js';
import type { Profile, Section, ShapeWriter } from './shape-writer.js';

const LOOP_RADIUS = 0.28;
const PROFILES: Record<Form, Profile> = {
  loop: { halfWidth: LOOP_RADIUS, halfThickness: LOOP_RADIUS, squareness: 0 },
  helix: { halfWidth: 1.25, halfThickness: 0.3, squareness: 0 },
  sheet: { halfWidth: 1.05, halfThickness: 0.28, squareness: 1 },
  nucleic: { halfWidth: 1.05, halfThickness: 0.55, squareness: 0 },
};
const ARROW_HALF_WIDTH = 1.75;
/** These two are in residues. */
const ARROW_LENGTH = 0.9;
const HELIX_TAPER = 1;
const MISSING_LOOP = { radius: 0.2, period: 1.5 };
const LONE_RESIDUE_RADIUS = 0.6;
const MAX_DETAILED_BASES = 1500;

/** The more residues there are, the smaller each is on screen. */
function sectionsPerResidue(residueCount: number): number {
  if (residueCount <= 400) return 10;
  if (residueCount <= 2500) return 6;
  return residueCount <= 100_000 ? 4 : 2;
}

/** Sections at even steps between two places on the curve, both included. */
function sectionsBetween(
  knots: Knot[],
  [from, to]: [number, number],
  [first, last]: [number, number],
  density: number,
  profileAt: (place: number) => Profile,
): Section[] {
  const stepCount = Math.max(Math.round((to - from) * density), 1);
  return Array.from({ length: stepCount + 1 }, (_, step) => {
    const place = from + ((to - from) * step) / stepCount;
    const { center, tangent, side } = sampleCurve(knots, place);
    const { halfWidth, halfThickness, squareness } = profileAt(place);
    const { atom } = knots[clamp(Math.round(place), first, last)];
    return { center, tangent, side, halfWidth, halfThickness, squareness, atom };
  });
}

function widened(form: Form, halfWidth: number, fraction: number): Profile {
  return { ...PROFILES[form], halfWidth: LOOP_RADIUS + (halfWidth - LOOP_RADIUS) * fraction };
}

/** Each helix, strand and loop is a solid of its own, reaching halfway to its neighbours. */
function writeRun(writer: ShapeWriter, knots: Knot[], density: number): void {
  for (const range of formRanges(knots.map(({ form }) => form))) {
    const { form } = knots[range[0]];
    const from = Math.max(range[0] - 0.5, 0);
    const to = Math.min(range[1] + 0.5, knots.length - 1);
    const sweep = (span: [number, number], profileAt: (place: number) => Profile): void => {
      writer.sweep(sectionsBetween(knots, span, range, density, profileAt));
    };

    if (form === 'sheet') {
      const neck = to - ARROW_LENGTH;
      sweep([from, neck], () => PROFILES.sheet);
      sweep([neck, to], (place) => widened(form, ARROW_HALF_WIDTH, (to - place) / ARROW_LENGTH));
    } else if (form === 'helix') {
      sweep([from, to], (place) => {
        const t = Math.min((place - from) / HELIX_TAPER, (to - place) / HELIX_TAPER, 1);
        return widened(form, PROFILES.helix.halfWidth, t * t * (3 - 2 * t));
      });
    } else {
      sweep([from, to], () => PROFILES[form]);
    }
  }
}

/** Cuts the runs wherever a residue is not shown. */
function shownRuns(model: ModelData, isShown: (residue: number) => boolean): number[][] {
  const runs: number[][] = [];
  for (const whole of backboneRuns(model.polymer)) {
    let run: number[] | undefined;
    for (const residue of whole) {
      if (!isShown(residue)) run = undefined;
      else if (run) run.push(residue);
      else runs.push((run = [residue]));
    }
  }
  return runs;
}

/** Draws the residues whose trace atoms are shown. */
export function writeCartoon(writer: ShapeWriter, model: ModelData, shown: Uint8Array): void {
  const { positions } = model.atoms;
  const { traceAtoms, resumesAt, next } = model.polymer;
  const findAtom = createAtomFinder(model);
  const isShown = (residue: number): boolean =>
    residue !== NONE && shown[traceAtoms[residue]] === 1;
  const runs = shownRuns(model, isShown);
  const residues = runs.flat();
  const density = sectionsPerResidue(residues.length);

  for (const run of runs) {
    const [first, last] = [run[0], run[run.length - 1]];
    const lastPoint = pointAt(positions, traceAtoms[last]);
    if (run.length > 1) writeRun(writer, traceKnots(model, run, findAtom), density);
    else writer.sphere(lastPoint, LONE_RESIDUE_RADIUS, traceAtoms[last]);

    if (next[last] === first) {
      const firstPoint = pointAt(positions, traceAtoms[first]);
      writer.capsule(lastPoint, firstPoint, LOOP_RADIUS, traceAtoms[last], traceAtoms[first]);
    } else if (isShown(resumesAt[last])) {
      const resumption = traceAtoms[resumesAt[last]];
      writeDashes(
        writer,
        [lastPoint, pointAt(positions, resumption)],
        [traceAtoms[last], resumption],
        MISSING_LOOP,
      );
    }
  }

  const nucleotides = residues.filter((residue) => kindOf(model.polymer, residue) === 'nucleic');
  for (const residue of nucleotides) {
    writeBase(writer, model, residue, findAtom, nucleotides.length <= MAX_DETAILED_BASES);
  }
}
