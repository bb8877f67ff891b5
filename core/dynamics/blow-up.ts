import type { Configuration } from '../forcefield/potential.js';
import { listOf } from '../forcefield/system.js';
import { wrapOffset } from '../math/box.js';
import { length, pointAt, subtract } from '../math/vector.js';
import type { AtomTable } from '../model/columns.js';
import { describeAtom } from '../model/describe-atom.js';
import { LabtagsError } from '../runtime/errors.js';
import type { BlowUp, Setup } from './engine.js';

/** Closer than the shortest hydrogen bond. */
const CLASH_ANGSTROM = 1.4;

function nearestStranger({ system }: Setup, { positions, box }: Configuration, atom: number) {
  const excluded = listOf(system.exclusions, atom);
  let nearest = { atom: -1, distance: Infinity };
  for (let other = 0; other < system.atomCount; other++) {
    const offset = subtract(pointAt(positions, other), pointAt(positions, atom));
    const distance = length(box ? wrapOffset(offset, box) : offset);
    if (distance < nearest.distance && other !== atom && !excluded.includes(other))
      nearest = { atom: other, distance };
  }
  return nearest;
}

/** In fs. */
function safeTimeStep({ constraints, hydrogenMass }: Setup['settings']): number {
  if (constraints === 'none') return 0.5;
  return (hydrogenMass ?? 0) >= 3 ? 4 : 2;
}

/** Names the atom that failed first, what it may have run into, and what to do. */
export function explainBlowUp(
  setup: Setup,
  table: AtomTable,
  lastGood: Configuration,
  { failedAtom, step }: BlowUp,
): LabtagsError {
  const nearest = nearestStranger(setup, lastGood, failedAtom);
  const timeStep = Number((1000 * setup.settings.timeStepPs).toPrecision(6));
  const safeStep = safeTimeStep(setup.settings);
  const neighbor =
    nearest.atom < 0
      ? ''
      : ` It was last ${nearest.distance.toFixed(2)} Å from ${describeAtom(table, nearest.atom)}.`;
  let remedy = 'Minimise first, lower the temperature, or shorten the time step.';
  if (nearest.distance < 0.01) remedy = 'Move one of the two, or remove it.';
  else if (timeStep > safeStep)
    remedy = `Shorten the time step from ${timeStep} fs to ${safeStep}.`;
  else if (nearest.distance < CLASH_ANGSTROM) remedy = 'They overlap: minimise first.';
  return new LabtagsError(
    'unstable',
    `The run blew up in step ${step + 1}, starting with ${describeAtom(table, failedAtom)}.${neighbor} ${remedy}`,
  );
}
