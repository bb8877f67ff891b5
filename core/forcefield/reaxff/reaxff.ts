// ReaxFF (van Duin et al., J. Phys. Chem. A 105, 9396, 2001), in the form of Chenoweth, van Duin and Goddard (2008).
import { Tape } from '../../math/tape.js';
import type { Configuration } from '../potential.js';
import type { EnergyTerms, MolecularPotential } from '../molecular-terms.js';
import { angleEnergies, hydrogenBondEnergy, torsionEnergies } from './angle-terms.js';
import { Arms, findBondOrders } from './bond-orders.js';
import { bondEnergy, coordinationEnergy, lonePairEnergy } from './bond-terms.js';
import { addNonbondedForces } from './nonbonded.js';
import { readFfield } from './read-ffield.js';
import { TypedParameters } from './typed-parameters.js';

export class ReaxPotential implements Omit<MolecularPotential, 'bonds'> {
  readonly warnings: string[];
  /** Of the last evaluation. */
  charges: Float64Array | undefined;
  readonly #parameters: TypedParameters;
  readonly #netCharge: number;
  readonly #tape = new Tape();

  constructor(text: string, elements: Uint8Array, netCharge: number) {
    const file = readFfield(text);
    this.warnings = file.warnings;
    this.#parameters = new TypedParameters(file, elements);
    this.#netCharge = netCharge;
  }

  evaluate({ positions }: Configuration, forces: Float64Array): EnergyTerms {
    const [tape, parameters] = [this.#tape, this.#parameters];
    tape.clear();
    const arms = new Arms(tape, positions);
    const bonding = { tape, arms, parameters, atoms: findBondOrders(tape, arms, parameters) };
    const bonded = Object.entries({
      bond: bondEnergy(bonding),
      coordination: coordinationEnergy(bonding),
      lonePair: lonePairEnergy(bonding),
      ...angleEnergies(bonding),
      ...torsionEnergies(bonding),
      hydrogenBond: hydrogenBondEnergy(bonding),
    });
    const total = tape.sum(bonded.map(([, energy]) => energy));
    arms.addForces(forces.fill(0), tape.differentiate(total));
    const { charges, ...pairs } = addNonbondedForces(
      parameters,
      this.#netCharge,
      positions,
      forces,
    );
    this.charges = charges;
    return {
      ...Object.fromEntries(bonded.map(([name, energy]) => [name, tape.value(energy)])),
      ...pairs,
    };
  }
}
