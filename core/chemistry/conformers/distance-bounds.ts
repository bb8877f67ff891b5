// The least and the greatest distance between each two atoms (Blaney and Dixon, Rev. Comput. Chem. 5, 299, 1994).
import { fragmentsOf } from '../../analysis/bond-graph.js';
import { bondiRadius } from '../../analysis/bondi-radii.js';
import { smallestRings } from '../../analysis/rings.js';
import { listAngles, listBonds, listTorsions } from '../../forcefield/molecular-terms.js';
import { clamp, DEGREES_PER_RADIAN } from '../../math/vector.js';
import { NONE } from '../../model/columns.js';
import { CARBON, HYDROGEN, NITROGEN, OXYGEN, SULFUR } from '../../model/elements.js';
import type { Molecule } from '../molecule.js';
import type { Stereochemistry } from '../stereochemistry.js';
import type { LocalGeometry } from './local-geometry.js';

const SLACK_ANGSTROM = { bond: 0.01, angle: 0.04, torsion: 0.06 };
/** The share of their van der Waals contact to which atoms may close in, four, five and more bonds apart. */
const CONTACT_SHARES = [0.7, 0.85, 1];
const FAR_ANGSTROM = 1000;
const UNKNOWN_ANGLE_DEGREES = [30, 180];

export class DistanceBounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  constructor(readonly count: number) {
    this.lower = new Float64Array(count * count);
    this.upper = new Float64Array(count * count).fill(FAR_ANGSTROM);
    for (let atom = 0; atom < count; atom++) this.upper[atom * (count + 1)] = 0;
  }

  set(first: number, second: number, least: number, most: number): void {
    for (const at of [first * this.count + second, second * this.count + first]) {
      this.lower[at] = least;
      this.upper[at] = most;
    }
  }

  /** Tightens them by the triangle inequality. Returns false if they contradict each other. */
  smooth(): boolean {
    const { count, lower, upper } = this;
    for (let via = 0; via < count; via++) {
      for (let first = 0; first < count; first++) {
        const nearest = lower[via * count + first];
        const farthest = upper[via * count + first];
        for (let second = 0; second < first; second++) {
          const [at, onward] = [first * count + second, via * count + second];
          const most = Math.min(upper[at], farthest + upper[onward]);
          const least = Math.max(lower[at], nearest - upper[onward], lower[onward] - farthest);
          if (least > most + 1e-9) return false;
          upper[at] = upper[second * count + first] = most;
          lower[at] = lower[second * count + first] = least;
        }
      }
    }
    return true;
  }
}

const radiansOf = (degrees: number): number => degrees / DEGREES_PER_RADIAN;

const spanOf = (a: number, b: number, degrees: number): number =>
  Math.sqrt(a * a + b * b - 2 * a * b * Math.cos(radiansOf(degrees)));

/** Between a torsion's ends when it is cis, and when it is trans. */
function torsionSpans(geometry: LocalGeometry, [a, b, c, d]: number[]): number[] {
  const [first, last] = [geometry.angle(a, b, c), geometry.angle(b, c, d)].map(radiansOf);
  const along =
    geometry.length(b, c) -
    geometry.length(a, b) * Math.cos(first) -
    geometry.length(c, d) * Math.cos(last);
  return [-1, 1].map((side) =>
    Math.hypot(
      along,
      geometry.length(a, b) * Math.sin(first) + side * geometry.length(c, d) * Math.sin(last),
    ),
  );
}

/** Whether a torsion's ends are on one side; undefined if it is free. */
function fixedSide(
  geometry: LocalGeometry,
  { doubleBonds }: Stereochemistry,
  [a, b, c, d]: number[],
): boolean | undefined {
  const { molecule } = geometry;
  const stated = doubleBonds.find(
    ({ atoms }) => atoms.slice(1, 3).includes(b) && atoms.slice(1, 3).includes(c),
  );
  if (stated) return stated.isCis === (stated.atoms.includes(a) === stated.atoms.includes(d));
  if (!geometry.isTrigonal(b) || !geometry.isTrigonal(c)) return undefined;
  const ring = molecule.smallRings.find((atoms) => atoms.includes(b) && atoms.includes(c));
  return ring && ring.includes(a) === ring.includes(d);
}

/** A secondary amide, an ester or an acid has its substituent beside the oxygen, unless a ring of under nine forbids it. */
function amideSide(
  geometry: LocalGeometry,
  isFree: (bond: number) => boolean,
  [a, b, c, d]: number[],
): boolean | undefined {
  const { molecule } = geometry;
  const { elements } = molecule;
  const oxygen = molecule.neighbors[b].find(
    ({ atom, order }) => order === 2 && [OXYGEN, SULFUR].includes(elements[atom]),
  );
  const others = molecule
    .bonded(c)
    .filter((atom) => atom !== b && (elements[atom] !== HYDROGEN || elements[c] === OXYGEN));
  const isAmide =
    elements[b] === CARBON &&
    [NITROGEN, OXYGEN].includes(elements[c]) &&
    molecule.valence(c) === molecule.degree(c) &&
    molecule.degree(c) < 4;
  if (
    !isAmide ||
    !oxygen ||
    others.length !== 1 ||
    !isFree(molecule.bondBetween(b, c)?.bond ?? NONE)
  )
    return undefined;
  return (a === oxygen.atom) === (d === others[0]);
}

/** `looseness` is from 0. Each step gives up more of what a strained molecule cannot have. */
export function boundDistances(
  geometry: LocalGeometry,
  stereo: Stereochemistry,
  looseness: number,
): DistanceBounds {
  const { molecule } = geometry;
  const { atoms, elements } = molecule;
  const bounds = new DistanceBounds(atoms.length);
  const steps = atoms.map((atom) => molecule.bondsAway(atom, 5));
  const isSet = new Set<number>();
  // In a ring, two paths can join the same atoms, and either may be right.
  const allow = (
    first: number,
    second: number,
    bondCount: number,
    least: number,
    most: number,
  ): void => {
    if (steps[first].get(second) !== bondCount) return;
    const at = Math.min(first, second) * atoms.length + Math.max(first, second);
    if (isSet.has(at))
      bounds.set(
        first,
        second,
        Math.min(least, bounds.lower[at]),
        Math.max(most, bounds.upper[at]),
      );
    else bounds.set(first, second, least, most);
    isSet.add(at);
  };

  for (const first of atoms)
    for (let second = 0; second < first; second++) {
      const share = CONTACT_SHARES[clamp((steps[first].get(second) ?? Infinity) - 4, 0, 2)];
      const contact = bondiRadius(elements[first]) + bondiRadius(elements[second]);
      bounds.set(first, second, share * contact * (looseness > 0 ? 0.7 : 1), FAR_ANGSTROM);
    }
  tetherFragments(molecule, bounds);
  const slack = (kind: keyof typeof SLACK_ANGSTROM): number =>
    SLACK_ANGSTROM[kind] * (1 + 2 * looseness);
  for (const [center, { atom: first }, { atom: last }] of listAngles(molecule)) {
    const degrees = geometry.angle(first, center, last);
    const spans = (Number.isNaN(degrees) ? UNKNOWN_ANGLE_DEGREES : [degrees, degrees]).map((own) =>
      spanOf(geometry.length(first, center), geometry.length(center, last), own),
    );
    allow(first, last, 2, spans[0] - slack('angle'), spans[1] + slack('angle'));
  }
  const inSmallRing = findRingBonds(molecule, 8);
  const isFree = (bond: number): boolean => looseness === 0 && !inSmallRing.has(bond);
  for (const [second, { atom: third }] of listBonds(molecule)) {
    const length = geometry.length(second, third);
    allow(second, third, 1, length - slack('bond'), length + slack('bond'));
    for (const torsion of listTorsions(molecule, second, third)) {
      const [cis, trans] = torsionSpans(geometry, torsion);
      const isCis =
        fixedSide(geometry, stereo, torsion) ??
        amideSide(geometry, isFree, torsion) ??
        amideSide(geometry, isFree, torsion.toReversed());
      const [least, most] = [isCis === false ? trans : cis, isCis === true ? cis : trans];
      allow(
        torsion[0],
        torsion[3],
        3,
        least - slack('torsion') || length,
        most + slack('torsion') || FAR_ANGSTROM,
      );
    }
  }
  return bounds;
}

export function findRingBonds(
  { neighbors, bondCount }: Molecule,
  largestSize: number,
): Set<number> {
  const rings = smallestRings(neighbors, bondCount, largestSize);
  return new Set(
    rings.flatMap((ring) =>
      ring.flatMap((atom) =>
        neighbors[atom].filter((other) => ring.includes(other.atom)).map(({ bond }) => bond),
      ),
    ),
  );
}

/** Keeps the ions of a salt near each other. */
function tetherFragments(molecule: Molecule, bounds: DistanceBounds): void {
  const fragments = fragmentsOf(molecule.neighbors);
  const reach = 2 + 3 * Math.cbrt(molecule.elements.length);
  for (const [atom] of fragments.slice(1))
    bounds.set(fragments[0][0], atom, bounds.lower[fragments[0][0] * bounds.count + atom], reach);
}
