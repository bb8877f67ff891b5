// A sum of atoms' energies, each from its element's network (Behler and Parrinello, Phys. Rev. Lett. 98, 146401, 2007).
import type { EnergyTerms, MolecularPotential } from '../forcefield/molecular-terms.js';
import type { Configuration } from '../forcefield/potential.js';
import { addMultiple, applyRows } from '../math/matrix.js';
import { speciesOf } from './environment-settings.js';
import { Environments } from './environments.js';
import { readWeights, type Layer, type Weights } from './read-weights.js';

/** The output, and its slope by each input. The last layer is linear. */
function propagate(
  layers: Layer[],
  activate: Weights['activate'],
  input: Float64Array,
): [number, Float64Array] {
  let signal = input;
  const gains = layers.map(({ weights, biases }, index) => {
    const gain = new Float64Array(biases.length).fill(1);
    signal = addMultiple(applyRows(weights, signal), biases, 1);
    if (index < layers.length - 1)
      for (const [unit, value] of signal.entries()) [signal[unit], gain[unit]] = activate(value);
    return gain;
  });
  const slopes = layers.reduceRight((later, { weights }, index) => {
    const earlier = new Float64Array(weights[0].length);
    for (const [unit, row] of weights.entries())
      addMultiple(earlier, row, later[unit] * gains[index][unit]);
    return earlier;
  }, Float64Array.of(1));
  return [signal[0], slopes];
}

export class NetworkPotential implements Omit<MolecularPotential, 'bonds'> {
  readonly warnings: string[];
  readonly #weights: Weights;
  readonly #species: number[];

  constructor(text: string, elements: Uint8Array, netCharge: number) {
    this.#weights = readWeights(text);
    this.#species = speciesOf(this.#weights.environment, elements);
    this.warnings =
      netCharge === 0 ? [] : [`A network sees only atoms, and not the charge of ${netCharge}.`];
  }

  evaluate({ positions }: Configuration, forces: Float64Array): EnergyTerms {
    const { environment, networks, activate, kcalPerUnit } = this.#weights;
    const environments = new Environments(environment, this.#species, positions);
    const energy = { atoms: 0, network: 0 };
    forces.fill(0);
    for (const [atom, species] of this.#species.entries()) {
      const { selfEnergy, layers } = networks[species];
      const [output, slopes] = propagate(layers, activate, environments.vectorOf(atom));
      energy.atoms += kcalPerUnit * selfEnergy;
      energy.network += kcalPerUnit * output;
      environments.addForces(
        atom,
        slopes.map((slope) => kcalPerUnit * slope),
        forces,
      );
    }
    return energy;
  }
}
