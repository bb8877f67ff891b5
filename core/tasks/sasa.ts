import { bondiRadius } from '../analysis/bondi-radii.js';
import { solidAtoms } from '../model/alternates.js';
import { atomicNumberOf } from '../model/elements.js';
import { checkInteger, refuseValue } from '../model/row-edits.js';
import { selectSome } from '../model/selection/evaluate.js';
import type { Structure } from '../model/structure.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { runTask } from './run-task.js';

export interface SasaOptions extends ProgressOptions {
  /** The atoms that count, as surface and as cover; `not water` if not given. */
  select?: string;
  /** In Å; 1.4 if not given. */
  probeRadius?: number;
  /** Test points an atom; 1,000 if not given. */
  points?: number;
  /** In Å by element, in place of Bondi's. */
  radii?: Partial<Record<string, number>>;
}

export interface Sasa {
  /** In Å². */
  total: number;
  /** For every atom of the first model; 0 for those that are left out. */
  perAtom: Float64Array;
}

const LARGEST_RADIUS_ANGSTROM = 20;
const MOST_POINTS = 100_000;

const checkRadius = (radius: number): number =>
  typeof radius === 'number' && radius >= 0 && radius <= LARGEST_RADIUS_ANGSTROM
    ? radius
    : refuseValue('A radius', radius, `from 0 to ${LARGEST_RADIUS_ANGSTROM} Å`);

/** The solvent-accessible surface area of one alternate location, by Shrake and Rupley's method. */
export async function sasa(structure: Structure, options: SasaOptions = {}): Promise<Sasa> {
  const { firstModel: model } = structure;
  const { select = 'not water', probeRadius = 1.4, points = 1000, signal, onProgress } = options;
  const { elements, positions } = model.atoms;
  const given = new Map(
    Object.entries(options.radii ?? {}).map(([symbol, radius]) => [
      atomicNumberOf(symbol) ?? refuseValue('An element', symbol, 'a symbol such as Fe'),
      radius,
    ]),
  );
  const isShown = solidAtoms(model);
  const radii = new Float64Array(elements.length);
  for (const atom of selectSome(model, select)) {
    if (isShown[atom])
      radii[atom] =
        checkRadius(given.get(elements[atom]) ?? bondiRadius(elements[atom])) +
        checkRadius(probeRadius);
  }
  const pointCount = checkInteger(points, 'The count of points', 1, MOST_POINTS);
  const perAtom = await runTask(
    'exposedAreas',
    { positions, radii, pointCount },
    { signal, onProgress },
  );
  return { total: perAtom.reduce((sum, area) => sum + area, 0), perAtom };
}
