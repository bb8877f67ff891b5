// What surrounds a system, and whether it can be run in that.
import type { Topology } from '../forcefield/amber/read-prmtop.js';
import { planEwald, type Ewald } from '../forcefield/ewald.js';
import { RADIUS_OFFSET } from '../forcefield/generalized-born.js';
import type { Solvent } from '../forcefield/potential.js';
import type { Water } from '../forcefield/water.js';
import type { Coordinates } from '../io/structure-coordinates.js';
import { boxOfCell, type Box } from '../math/box.js';
import { describeAtom } from '../model/describe-atom.js';
import { LabtagsError } from '../runtime/errors.js';
import { checkCutoff } from './barostat.js';
import type { Settings } from './options.js';

const USUAL_CUTOFF = 9;
/** Without a box there is no cutoff, and the work grows as the square. */
const MOST_ATOMS_WITHOUT_BOX = 50_000;
const MOST_GRID_POINTS = 256 ** 3;

const refusal = (message: string): LabtagsError => new LabtagsError('invalid-argument', message);

function findCell(
  topology: Topology,
  coordinates: Coordinates,
  warnings: string[],
): number[] | null {
  const cell = coordinates.cell ?? topology.cell;
  if (!cell) return null;
  if (!coordinates.cell) warnings.push("The coordinates have no box, so the topology's is used.");
  const angles = cell.length === 6 ? cell.slice(3) : (topology.cell?.slice(3) ?? [90, 90, 90]);
  const whole = [...cell.slice(0, 3), ...angles];
  if (boxOfCell(whole)) return whole;
  throw new LabtagsError('parse', `The lengths and angles ${cell.join(', ')} do not make a box.`);
}

function planExplicit({ system }: Topology, box: Box | null, settings: Settings): Ewald {
  if (!box)
    throw refusal(
      'Explicit solvent needs a box, and neither the coordinates nor the topology has one.',
    );
  const cutoff = settings.cutoff ?? USUAL_CUTOFF;
  checkCutoff(cutoff, box, 'Use a shorter cutoff, or a larger box.');
  const ewald = planEwald(system, box, { ...settings, cutoff });
  if (ewald.grid.reduce((product, size) => product * size) <= MOST_GRID_POINTS) return ewald;
  throw new LabtagsError(
    'too-large',
    `PME would need a grid of ${ewald.grid.join(' by ')}, and the limit is 256³ points. Raise ewaldTolerance or the cutoff.`,
  );
}

function checkOpenSystem(
  { system, table }: Topology,
  solvent: Solvent,
  settings: Settings,
  warnings: string[],
): void {
  if (system.atomCount > MOST_ATOMS_WITHOUT_BOX)
    throw new LabtagsError(
      'too-large',
      `${system.atomCount} atoms are more than the ${MOST_ATOMS_WITHOUT_BOX} that can be simulated without a box.`,
    );
  if (settings.pressure !== null) throw refusal('A pressure needs explicit solvent in a box.');
  if (settings.cutoff !== null)
    warnings.push('The cutoff is for explicit solvent only; here all pairs are counted.');
  const small = system.bornRadii.findIndex((radius) => radius <= RADIUS_OFFSET);
  if (solvent === 'implicit' && small >= 0)
    throw refusal(
      `Implicit solvent needs a radius for each atom, but ${describeAtom(table, small)} has ${system.bornRadii[small]} Å.`,
    );
}

/** All but `solvent` are null without a box. */
export function planSolvent(
  topology: Topology,
  coordinates: Coordinates,
  waters: Water[],
  settings: Settings,
  warnings: string[],
): { solvent: Solvent; cell: number[] | null; box: Box | null; ewald: Ewald | null } {
  // A crystal's cell around a dry protein is no box to simulate in.
  const isSolvated = topology.cell !== null || (coordinates.cell !== null && waters.length > 0);
  const solvent = settings.solvent ?? (isSolvated ? 'explicit' : 'implicit');
  if (solvent === 'explicit') {
    const cell = findCell(topology, coordinates, warnings);
    const box = cell && boxOfCell(cell);
    return { solvent, cell, box, ewald: planExplicit(topology, box, settings) };
  }
  checkOpenSystem(topology, solvent, settings, warnings);
  if (solvent === 'implicit' && waters.length > 0)
    warnings.push(
      `The ${waters.length} waters of the topology are kept, within the implicit solvent.`,
    );
  return { solvent, cell: null, box: null, ewald: null };
}
