// The methods whose parameters are a user's file. They keep no list of bonds, so bonds can break and form.
import { checkEveryAtom } from '../chemistry/placed-molecule.js';
import { sum } from '../math/sum.js';
import { formalChargeOf } from '../model/columns.js';
import { LabtagsError } from '../runtime/errors.js';
import { METHOD_NAMES, type FileMethod } from './method-names.js';
import type { MethodRequest } from './methods.js';
import { bondsAsPlaced, type MolecularPotential } from './molecular-terms.js';

const MOST_ATOMS = 2000;

const POTENTIALS = {
  reaxff: async () => (await import('./reaxff/reaxff.js')).ReaxPotential,
  network: async () => (await import('../learning/network-potential.js')).NetworkPotential,
};

export async function openFileMethod(
  method: FileMethod,
  { model, parameters = '', charge = formalChargeOf(model), multiplicity }: MethodRequest,
): Promise<MolecularPotential> {
  const { elements, count } = model.atoms;
  if (count > MOST_ATOMS)
    throw new LabtagsError(
      'too-large',
      `The structure has ${count} atoms, and the limit for ${METHOD_NAMES[method]} is ${MOST_ATOMS}.`,
    );
  checkEveryAtom(model);
  const electronCount = elements.reduce((total, element) => total + element, -charge);
  const potential: Omit<MolecularPotential, 'bonds'> = new (await POTENTIALS[method]())(
    parameters,
    elements,
    charge,
  );
  // Neither method has spin, but thermochemistry counts it.
  return {
    multiplicity: multiplicity ?? 1 + (electronCount % 2),
    bonds: bondsAsPlaced(model),
    warnings: potential.warnings,
    get charges() {
      return potential.charges;
    },
    async evaluate(configuration, forces) {
      const terms = await potential.evaluate(configuration, forces, true);
      if (Number.isFinite(sum(Object.values(terms))) && forces.every(Number.isFinite)) return terms;
      throw new LabtagsError(
        'unstable',
        `The energy by ${METHOD_NAMES[method]} is no number. Check the file of its parameters.`,
      );
    },
  };
}
