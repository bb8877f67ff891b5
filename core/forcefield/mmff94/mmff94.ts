// MMFF94's energy, by equations 2 to 13 of Halgren, J. Comput. Chem. 17, 490 (1996).
import type { Molecule } from '../../chemistry/molecule.js';
import { sum } from '../../math/sum.js';
import { DEGREES_PER_RADIAN } from '../../math/vector.js';
import { AngleCosine, complementOf, Distance, OutOfPlaneSine } from '../internal-coordinates.js';
import {
  DistantPairs,
  sumTorsions,
  type EnergyTerms,
  type MolecularPotential,
} from '../molecular-terms.js';
import { assignMmffCharges } from './mmff-charges.js';
import { findPairParameters, sumPairs } from './mmff-pairs.js';
import {
  findAngleTerms,
  findBondTerms,
  findOutOfPlaneTerms,
  findTorsionTerms,
  type AngleTerm,
  type BondTerm,
} from './mmff-terms.js';
import { TypedMolecule } from './typed-molecule.js';

/** One millidyne-ångström in kcal/mol. */
export const MILLIDYNE = 143.9325;
const CUBIC_STRETCH = -2;
/** For each radian. */
const CUBIC_BEND = -0.4;

function sumBonds(bonds: BondTerm[], positions: Float64Array, forces: Float64Array): number {
  const distance = new Distance();
  let energy = 0;
  for (const { ends, stiffness, restLength } of bonds) {
    const stretch = distance.measure(positions, ends[0], ends[1]) - restLength;
    const cubic = CUBIC_STRETCH * stretch;
    energy += 0.5 * MILLIDYNE * stiffness * stretch ** 2 * (1 + cubic + (7 / 12) * cubic ** 2);
    distance.addForces(
      forces,
      MILLIDYNE * stiffness * stretch * (1 + 1.5 * cubic + (7 / 6) * cubic ** 2),
    );
  }
  return energy;
}

function sumAngles(
  angles: AngleTerm[],
  positions: Float64Array,
  forces: Float64Array,
): EnergyTerms {
  const [cosineOf, distance] = [new AngleCosine(), new Distance()];
  const energy = { angle: 0, stretchBend: 0 };
  for (const { center, ends, stiffness, restDegrees, isLinear, restLengths, couplings } of angles) {
    const cosine = cosineOf.measure(positions, center, ends);
    if (isLinear) {
      energy.angle += MILLIDYNE * stiffness * (1 + cosine);
      cosineOf.addForces(forces, MILLIDYNE * stiffness);
      continue;
    }
    const bend = Math.acos(cosine) - restDegrees / DEGREES_PER_RADIAN;
    energy.angle += 0.5 * MILLIDYNE * stiffness * bend ** 2 * (1 + CUBIC_BEND * bend);
    let slope = MILLIDYNE * stiffness * bend * (1 + 1.5 * CUBIC_BEND * bend);
    for (const [side, end] of ends.entries()) {
      const stretch = distance.measure(positions, center, end) - restLengths[side];
      energy.stretchBend += MILLIDYNE * couplings[side] * stretch * bend;
      slope += MILLIDYNE * couplings[side] * stretch;
      distance.addForces(forces, MILLIDYNE * couplings[side] * bend);
    }
    cosineOf.addForces(forces, -slope / complementOf(cosine));
  }
  return energy;
}

function sumOutOfPlane(
  terms: ReturnType<typeof findOutOfPlaneTerms>,
  positions: Float64Array,
  forces: Float64Array,
): number {
  const sineOf = new OutOfPlaneSine();
  let energy = 0;
  for (const { center, ends, stiffness } of terms) {
    const sine = sineOf.measure(positions, center, ends);
    const angle = Math.asin(sine);
    energy += 0.5 * MILLIDYNE * stiffness * angle ** 2;
    sineOf.addForces(forces, (MILLIDYNE * stiffness * angle) / complementOf(sine));
  }
  return energy;
}

export function createMmff94(molecule: Molecule): MolecularPotential {
  const typed = new TypedMolecule(molecule);
  const charges = assignMmffCharges(typed);
  const [bonds, angles, outOfPlane, torsions] = [
    findBondTerms(typed),
    findAngleTerms(typed),
    findOutOfPlaneTerms(typed),
    findTorsionTerms(typed),
  ];
  const [parameters, pairs] = [findPairParameters(typed, charges), new DistantPairs(molecule)];
  const sumBonded = (positions: Float64Array, forces: Float64Array): EnergyTerms => ({
    bond: sumBonds(bonds, positions, forces.fill(0)),
    ...sumAngles(angles, positions, forces),
    outOfPlane: sumOutOfPlane(outOfPlane, positions, forces),
    torsion: sumTorsions(torsions, positions, forces),
  });
  const [own, stated] = [charges, molecule.charges].map(
    (values) => Math.round(100 * sum([...values])) / 100,
  );
  return {
    bonds,
    charges,
    warnings:
      own === stated
        ? []
        : [
            `MMFF94's types give a net charge of ${own}, where the molecule has ${stated}, so its energy is doubtful.`,
          ],
    evaluate: ({ positions }, forces) => ({
      ...sumBonded(positions, forces),
      ...sumPairs(parameters, pairs, positions, forces),
    }),
    async onGpu(workspace) {
      const { preparePairsOnGpu } = await import('./gpu-mmff-pairs.js');
      const addPairs = await preparePairsOnGpu(workspace, parameters);
      return async (positions, forces) => ({
        ...sumBonded(positions, forces),
        ...(await addPairs(positions, forces)),
      });
    },
  };
}
