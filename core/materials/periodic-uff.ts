// UFF for a crystal: its energy, and its slopes by the atoms and by the cell.
import type { EnergyTerms } from '../forcefield/molecular-terms.js';
import { addValenceForces, contactEnergy, type ValenceTerms } from '../forcefield/uff/uff.js';
import { UffTerms } from '../forcefield/uff/uff-terms.js';
import type { UffType } from '../forcefield/uff/uff-types.js';
import { zeroRows, type Rows } from '../math/matrix.js';
import { multiply, multiplyMatrices } from '../math/transform.js';
import { length, pointAt, subtract, type Vector } from '../math/vector.js';
import { CARBON, HYDROGEN, isMetal, NITROGEN, OXYGEN } from '../model/elements.js';
import { LabtagsError } from '../runtime/errors.js';
import { BondedCluster } from './bonded-cluster.js';
import {
  describeSite,
  findContacts,
  offsetOf,
  toFractional,
  type Contact,
  type Crystal,
} from './crystal.js';
import { typeCrystal } from './crystal-types.js';
import { findPeriodicBonds, keyOf, linksOf } from './periodic-bonds.js';

/** In Å. Van der Waals terms are switched off smoothly between the first two. */
const [SWITCH_START, CUTOFF, SKIN] = [10.5, 12.5, 1];

const NO_HYDROGEN_BONDS =
  'UFF has no charges, and so no hydrogen bonds. A crystal that they hold together comes out wrong.';
const INORGANIC =
  "UFF was made for molecules, and this crystal has no carbon. Its cell may be far off, as silicon's is by 6% and Cu₂O's by 12%.";

export interface CrystalEnergy {
  terms: EnergyTerms;
  forces: Float64Array;
  /** The energy's slope by a strain of the cell and all in it, in kcal/mol. */
  virial: Rows;
}

function switchAt(distance: number): [value: number, slope: number] {
  const width = CUTOFF - SWITCH_START;
  const part = Math.max(distance - SWITCH_START, 0) / width;
  return [
    1 - part ** 3 * (10 - 15 * part + 6 * part ** 2),
    (-30 * (part * (1 - part)) ** 2) / width,
  ];
}

function addOuterProduct(sum: Rows, first: Vector, second: Vector, factor: number): void {
  for (let row = 0; row < 3; row++)
    for (let column = 0; column < 3; column++)
      sum[row][column] += factor * first[row] * second[column];
}

/** Before any ring is looked for, which in a close-packed metal would take very long. */
function checkCoordination(crystal: Crystal, bonds: Contact[]): void {
  for (const [atom, { length: count }] of linksOf(bonds, crystal.elements.length).entries())
    if (count > (isMetal(crystal.elements[atom]) ? 6 : 4))
      throw new LabtagsError(
        'unsupported',
        `UFF has no type for ${describeSite(crystal, atom)} with ${count} bonds.`,
      );
}

export class PeriodicUff {
  readonly warnings: string[];
  readonly types: UffType[];
  readonly #cluster: BondedCluster;
  readonly #terms: ValenceTerms;
  /** For each atom, the images within two bonds. */
  readonly #excluded: Set<string>[];
  #list: { madeFor: Crystal; pairs: Contact[] } | undefined;

  constructor(crystal: Crystal) {
    const { length: count } = crystal.elements;
    const bonds = findPeriodicBonds(crystal);
    checkCoordination(crystal, bonds);
    const cluster = new BondedCluster(crystal, bonds);
    const typing = typeCrystal(crystal, cluster, bonds);
    const all = new UffTerms(cluster, typing);
    const isHome = ({ center }: { center: number }): boolean => center < count;
    this.#terms = {
      bonds: all.bonds().filter(({ ends }) => cluster.ownsBond(ends[0], ends[1])),
      angles: all.angles().filter(isHome),
      torsions: all.torsions().filter(({ atoms }) => cluster.ownsBond(atoms[1], atoms[2])),
      inversions: all.inversions().filter(isHome),
    };
    this.#cluster = cluster;
    this.types = typing.types.slice(0, count);
    const isPolar = (atom: number): boolean => [NITROGEN, OXYGEN].includes(cluster.elements[atom]);
    const hasDonor = crystal.elements.some(
      (element, atom) => element === HYDROGEN && cluster.bonded(atom).some(isPolar),
    );
    this.warnings = [
      ...typing.warnings,
      ...(hasDonor ? [NO_HYDROGEN_BONDS] : []),
      ...(crystal.elements.includes(CARBON) ? [] : [INORGANIC]),
    ];
    this.#excluded = Array.from(crystal.elements, (_, atom) => {
      const near = cluster.bonded(atom).flatMap((other) => [other, ...cluster.bonded(other)]);
      return new Set(near.map((place) => keyOf(cluster.images[place])));
    });
  }

  evaluate(crystal: Crystal): CrystalEnergy {
    const [forces, virial] = [new Float64Array(crystal.positions.length), zeroRows(3)];
    const positions = this.#cluster.positionsIn(crystal);
    const onImages = new Float64Array(positions.length);
    const valence = addValenceForces(this.#terms, positions, onImages);
    for (const [place, { atom }] of this.#cluster.images.entries()) {
      for (let axis = 0; axis < 3; axis++) forces[3 * atom + axis] += onImages[3 * place + axis];
      addOuterProduct(virial, pointAt(onImages, place), pointAt(positions, place), -1);
    }

    let vanDerWaals = 0;
    for (const pair of this.#pairsFor(crystal)) {
      const offset = offsetOf(crystal, pair);
      const distance = length(offset);
      if (distance >= CUTOFF) continue;
      const [energy, slope] = contactEnergy(
        this.types[pair.first],
        this.types[pair.second],
        distance,
      );
      const [share, shareSlope] = switchAt(distance);
      const pull = (share * slope + shareSlope * energy) / distance;
      vanDerWaals += share * energy;
      for (let axis = 0; axis < 3; axis++) {
        forces[3 * pair.first + axis] += pull * offset[axis];
        forces[3 * pair.second + axis] -= pull * offset[axis];
      }
      addOuterProduct(virial, offset, offset, pull);
    }
    return { terms: { ...valence, vanDerWaals }, forces, virial };
  }

  #pairsFor(crystal: Crystal): Contact[] {
    if (!this.#list || closingSince(this.#list.madeFor, crystal) > SKIN) {
      const pairs = findContacts(crystal, CUTOFF + SKIN).filter(
        ({ first, second, shift }) => !this.#excluded[first].has(keyOf({ atom: second, shift })),
      );
      this.#list = { madeFor: { ...crystal, positions: crystal.positions.slice() }, pairs };
    }
    return this.#list.pairs;
  }
}

/** A bound on how much nearer any pair at the list's edge has come. */
function closingSince(before: Crystal, now: Crystal): number {
  const strain = multiplyMatrices(now.lattice, toFractional(before.lattice));
  const size = Math.hypot(
    ...strain.flatMap((row, i) => row.map((value, j) => value - Number(i === j))),
  );
  const farthest = now.elements.reduce((most, _, atom) => {
    const carried = multiply(strain, pointAt(before.positions, atom));
    return Math.max(most, length(subtract(pointAt(now.positions, atom), carried)));
  }, 0);
  return 2 * farthest + size * (CUTOFF + SKIN);
}
