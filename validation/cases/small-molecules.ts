// MMFF94's sum over pairs, against its double-precision twin.
import { toMolecule } from '../../core/chemistry/placed-molecule.js';
import { calculatorOf, createForceField } from '../../core/forcefield/methods.js';
import { sum } from '../../core/math/sum.js';
import { Workspace } from '../../core/runtime/workspace.js';
import { requireGpu, type Outcome, type ValidationCase } from '../validation-case.js';
import { openSample } from './dynamics.js';

/** The kernel is run on the page's own device, where `calculate` would use a worker's. */
const mmffCase = (sample: string, isQuick: boolean): ValidationCase => ({
  name: `${sample}-mmff94-forces`,
  operation: 'forces',
  isQuick,
  twin: 'cpu',
  backends: ['gpu'],
  unit: 'kcal/mol/Å',
  tolerance: { largest: 5e-3, rms: 2e-4 },
  async prepare(backend, samples) {
    const simulation = await openSample(sample, samples, { backend: 'reference' });
    simulation.dispose();
    const { firstModel: model } = simulation.structure;
    const charge = Math.round(sum([...simulation.setup.system.charges]));
    const potential = await createForceField('mmff94', toMolecule({ model, charge }));
    const workspace = backend === 'cpu' ? null : new Workspace(await requireGpu());
    const onGpu = workspace && (await potential.onGpu?.(workspace));
    const run = async (): Promise<Outcome> => {
      const forces = new Float64Array(3 * model.atoms.count);
      await (onGpu ?? calculatorOf(potential))(model.atoms.positions, forces);
      return { backend: onGpu ? 'gpu' : 'cpu', values: forces };
    };
    return { run, dispose: () => workspace?.free() };
  },
});

export const SMALL_MOLECULE_CASES = [mmffCase('peptide', true), mmffCase('villin', false)];
