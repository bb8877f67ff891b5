import { describeBonding } from '../../chemistry/hybridization.js';
import type { Molecule } from '../../chemistry/molecule.js';
import { AngleCosine, complementOf, Distance, OutOfPlaneSine } from '../internal-coordinates.js';
import {
  DistantPairs,
  sumTorsions,
  type CosineSeries,
  type EnergyTerms,
  type MolecularPotential,
} from '../molecular-terms.js';
import { UffTerms, type StarTerm } from './uff-terms.js';
import { assignUffTypes, type UffType } from './uff-types.js';

/** A series of cosines of multiples of an angle, and its slope, from the angle's cosine by Chebyshev's recurrence. */
function sumSeries(factors: number[], cosine: number): [energy: number, slope: number] {
  let [energy, slope] = [factors[0], 0];
  let [before, term, slopeBefore, termSlope] = [1, cosine, 0, 1];
  for (const factor of factors.slice(1)) {
    energy += factor * term;
    slope += factor * termSlope;
    [slopeBefore, termSlope] = [termSlope, 2 * term + 2 * cosine * termSlope - slopeBefore];
    [before, term] = [term, 2 * cosine * term - before];
  }
  return [energy, slope];
}

export interface ValenceTerms {
  bonds: ReturnType<UffTerms['bonds']>;
  angles: StarTerm[];
  torsions: CosineSeries[];
  inversions: StarTerm[];
}

export function addValenceForces(
  { bonds, angles, torsions, inversions }: ValenceTerms,
  positions: Float64Array,
  forces: Float64Array,
): EnergyTerms {
  const [distance, bend, outOfPlane] = [new Distance(), new AngleCosine(), new OutOfPlaneSine()];
  const energy = {
    bond: 0,
    angle: 0,
    outOfPlane: 0,
    torsion: sumTorsions(torsions, positions, forces),
  };
  for (const { ends, restLength, stiffness } of bonds) {
    const stretch = distance.measure(positions, ends[0], ends[1]) - restLength;
    energy.bond += 0.5 * stiffness * stretch ** 2;
    distance.addForces(forces, stiffness * stretch);
  }
  for (const { center, ends, factors } of angles) {
    const [own, slope] = sumSeries(factors, bend.measure(positions, center, ends));
    energy.angle += own;
    bend.addForces(forces, slope);
  }
  for (const { center, ends, factors } of inversions) {
    const sine = outOfPlane.measure(positions, center, ends);
    const [own, slope] = sumSeries(factors, complementOf(sine));
    energy.outOfPlane += own;
    outOfPlane.addForces(forces, (-slope * sine) / complementOf(sine));
  }
  return energy;
}

/** Lennard-Jones's, and its slope by the distance. */
export function contactEnergy(
  first: UffType,
  second: UffType,
  distance: number,
): [energy: number, slope: number] {
  const depth = Math.sqrt(first.wellDepth * second.wellDepth);
  const squared = (first.contactDistance * second.contactDistance) / (distance * distance);
  const sixth = squared * squared * squared;
  return [depth * sixth * (sixth - 2), (12 * depth * sixth * (1 - sixth)) / distance];
}

/** The Universal Force Field, without electrostatics, as it was fitted. */
export function createUff(molecule: Molecule): MolecularPotential {
  const bonding = describeBonding(molecule);
  const types = assignUffTypes(molecule, bonding);
  const rules = new UffTerms(molecule, {
    types,
    orbitals: bonding.orbitals,
    orderOf: ({ bond, order }) => (bonding.isAromatic[bond] ? 1.5 : order),
  });
  const terms = {
    bonds: rules.bonds(),
    angles: rules.angles(),
    torsions: rules.torsions(),
    inversions: rules.inversions(),
  };
  const pairs = new DistantPairs(molecule);
  return {
    bonds: terms.bonds,
    evaluate({ positions }, forces) {
      const valence = addValenceForces(terms, positions, forces.fill(0));
      let vanDerWaals = 0;
      pairs.addForces(positions, forces, (first, second, distance) => {
        const [energy, slope] = contactEnergy(types[first], types[second], distance);
        vanDerWaals += energy;
        return slope;
      });
      return { ...valence, vanDerWaals };
    },
  };
}
