// Missing heavy atoms, from each residue's ideal shape, in the rotamer that clashes least.
import type { Template } from '../forcefield/parameters/parameter-set.js';
import { sum } from '../math/sum.js';
import {
  addScaled,
  angleDegrees,
  dihedralDegrees,
  length,
  subtract,
  vectorAt,
  type Vector,
} from '../math/vector.js';
import { atomicNumberOf, CARBON, HYDROGEN, OXYGEN } from '../model/elements.js';
import { LabtagsError } from '../runtime/errors.js';
import { shapeOf, type Shape } from './choose-residues.js';
import { neighborsIn, placedNeighbors, type DraftResidue, type ReportEntry } from './draft.js';
import type { NearbyAtoms } from './nearby-atoms.js';
import { awayFrom, leastBy, placeByTorsion } from './placement.js';

const CONTACT_ANGSTROM = 3.4;
const CARBONYL_ANGSTROM = 1.25;
/** Arginine has four torsions that are free, and so 81 rotamers. */
const MOST_FREE_TORSIONS = 5;

/** About a bond with no, one or two tetrahedral ends, in degrees. */
const TURNS = [[0], [0, 60, 120, 180, 240, 300], [0, 120, 240]];

interface Step {
  name: string;
  /** Three atoms that are placed already, its parent first. */
  frame: string[];
  /** Turns of the ideal torsion about the frame's first two, in degrees. */
  turns: number[];
}

/** Each atom follows one that it is bonded to, and is placed by the nearest others that hold it rigidly. */
function planSteps(
  residue: DraftResidue,
  graph: Map<string, string[]>,
  missing: string[],
  shape: Shape,
): Step[] {
  const placed = new Set([...residue.atoms.keys()].filter((name) => shape[name]));
  const placedBeside = (name: string, ...others: string[]): string[] =>
    (graph.get(name) ?? []).filter((other) => placed.has(other) && !others.includes(other));
  const isTetrahedral = (name: string): boolean =>
    graph.get(name)?.length === 4 || /^[SP]|^O[35]'/.test(name);
  const isRingBond = (first: string, second: string): boolean => {
    const reached = new Set(graph.get(first)?.filter((other) => other !== second));
    for (const atom of reached)
      for (const next of graph.get(atom) ?? []) if (next !== first) reached.add(next);
    return reached.has(second);
  };
  const findNext = (): string | undefined =>
    missing.find((name) => !placed.has(name) && placedBeside(name).length > 0);
  const steps: Step[] = [];
  for (let next = findNext(); next; next = findNext()) {
    const [parent] = placedBeside(next);
    const [second, sibling] = placedBeside(parent) as (string | undefined)[];
    const beyond = second ? placedBeside(second, parent) : [];
    const third = sibling ?? beyond.find((name) => isRingBond(second ?? '', name)) ?? beyond.at(0);
    if (!second || !third) break;
    const isFree =
      !sibling &&
      !isRingBond(parent, second) &&
      steps.filter(({ turns }) => turns.length > 1).length < MOST_FREE_TORSIONS;
    const turns = TURNS[isFree ? [parent, second].filter(isTetrahedral).length : 0];
    steps.push({ name: next, frame: [parent, second, third], turns });
    placed.add(next);
  }
  return steps;
}

function placeRotamers(
  steps: Step[],
  positions: Map<string, Vector>,
  shape: Shape,
): Map<string, Vector>[] {
  if (steps.length === 0) return [positions];
  const [{ name, frame, turns }, ...rest] = steps;
  const [a, b, c, d] = [name, ...frame].map((own) => vectorAt(shape[own] ?? [], 0));
  const ideal = {
    length: length(subtract(a, b)),
    angle: angleDegrees(subtract(a, b), subtract(c, b)),
  };
  const points = frame.map((own) => positions.get(own) ?? a);
  return turns.flatMap((turn) => {
    const position = placeByTorsion(points, {
      ...ideal,
      torsion: dihedralDegrees(a, b, c, d) + turn,
    });
    return placeRotamers(rest, new Map(positions).set(name, position), shape);
  });
}

function buildFromShape(
  residue: DraftResidue,
  graph: Map<string, string[]>,
  missing: string[],
  nearby: NearbyAtoms,
): void {
  const shape = shapeOf(residue.identity.residueName) ?? {};
  const steps = planSteps(
    residue,
    graph,
    missing.filter((name) => shape[name]),
    shape,
  );
  const known = new Map([...residue.atoms].map(([name, { position }]) => [name, position]));
  const clashOf = (rotamer: Map<string, Vector>): number =>
    sum(
      steps.flatMap(({ name, frame }) => {
        const close = frame.map((own) => residue.atoms.get(own));
        const contacts = nearby.within(CONTACT_ANGSTROM, rotamer.get(name) ?? [0, 0, 0]);
        return contacts
          .filter(({ atom }) => !close.includes(atom))
          .map(({ distance }) => (CONTACT_ANGSTROM - distance) ** 2);
      }),
    );
  const best = leastBy(placeRotamers(steps, known, shape), clashOf);
  for (const [name, position] of best)
    if (!known.has(name))
      residue.atoms.set(name, { name, position, element: atomicNumberOf(name[0]) ?? CARBON });
}

/** A carbonyl's oxygen lies opposite its other two neighbours. At the end of a chain there may be only one. */
function buildOxygen(residue: DraftResidue, graph: Map<string, string[]>, name: string): void {
  const carbon = residue.atoms.get('C');
  if (!carbon) return;
  const [first, second] = placedNeighbors(residue, graph, 'C').map(({ position }) => position) as [
    Vector,
    Vector?,
  ];
  const position = second
    ? addScaled(carbon.position, awayFrom(carbon.position, [first, second]), CARBONYL_ANGSTROM)
    : placeByTorsion([carbon.position, first, residue.atoms.get('N')?.position ?? first], {
        length: CARBONYL_ANGSTROM,
        angle: 118,
        torsion: 160,
      });
  residue.atoms.set(name, { name, position, element: OXYGEN });
}

/** Makes a residue's heavy atoms those of its template. */
export function buildHeavyAtoms(
  residue: DraftResidue,
  template: Template,
  nearby: NearbyAtoms,
  report: ReportEntry[],
): void {
  const { label, atoms } = residue;
  const graph = neighborsIn(template);
  const missing = template.names.filter(
    (name, place) => template.elements[place] > HYDROGEN && !atoms.has(name),
  );
  for (const name of missing.filter((own) => own === 'O' || own === 'OXT'))
    buildOxygen(residue, graph, name);
  const others = missing.filter((name) => !atoms.has(name));
  if (others.length > 0) buildFromShape(residue, graph, others, nearby);
  for (const name of missing) {
    const atom = atoms.get(name);
    if (!atom)
      throw new LabtagsError(
        'unsupported',
        `${label} has too few atoms for ${name} to be built on.`,
      );
    nearby.add(atom);
  }
  if (missing.length > 0)
    report.push({
      kind: 'built',
      residues: [label],
      atoms: missing,
      message: `${label} was given ${missing.join(', ')}.`,
    });
}
