// Forces and steps, against the reference back end.
import { INTEGRATORS, type SimulationOptions } from '../../core/dynamics/options.js';
import type { Simulation } from '../../core/dynamics/simulation.js';
import { createSimulation } from '../../core/tasks/create-simulation.js';
import type { ValidationCase } from '../validation-case.js';

interface System {
  sample: string;
  isQuick: boolean;
  options: SimulationOptions;
}

const STEP_COUNT = 12;

export const openSample = (
  sample: string,
  samples: URL,
  options: SimulationOptions,
): Promise<Simulation> =>
  createSimulation({
    topology: new URL(`${sample}.prmtop.gz`, samples),
    coordinates: new URL(`${sample}.rst7.gz`, samples),
    seed: 1,
    ...options,
  });

function dynamicsCase(
  { sample, isQuick, options }: System,
  measure: (simulation: Simulation) => Promise<Float64Array>,
): Pick<ValidationCase, 'isQuick' | 'twin' | 'backends' | 'prepare'> {
  return {
    isQuick,
    twin: 'reference',
    backends: ['gpu'],
    async prepare(asked, samples) {
      const backend = asked === 'reference' ? asked : 'gpu';
      const simulation = await openSample(sample, samples, { ...options, backend });
      return {
        run: async () => ({ values: await measure(simulation), backend: simulation.backend }),
        dispose: () => simulation.dispose(),
      };
    },
  };
}

const forcesCase = (system: System): ValidationCase => ({
  ...dynamicsCase(system, async (simulation) => (await simulation.evaluate()).forces),
  name: `${system.sample}-${system.options.solvent ?? ''}-forces`,
  operation: 'forces',
  unit: 'kcal/mol/Å',
  // A pair that lies on the cutoff can fall on either side.
  tolerance: { largest: 0.05, rms: 1e-3 },
});

const stepsCase = (system: System): ValidationCase => ({
  ...dynamicsCase(system, async (simulation) => {
    await simulation.step(STEP_COUNT);
    return (await simulation.state()).positions;
  }),
  name: `${system.sample}-${system.options.integrator ?? ''}-steps`,
  operation: 'steps',
  unit: 'Å',
  tolerance: { largest: 3e-3, rms: 2e-4 },
});

export const DYNAMICS_CASES: ValidationCase[] = [
  forcesCase({
    sample: 'peptide',
    isQuick: true,
    options: { solvent: 'vacuum', constraints: 'none' },
  }),
  forcesCase({
    sample: 'peptide',
    isQuick: true,
    options: { solvent: 'implicit', constraints: 'none' },
  }),
  // Its water has virtual sites, and its box is a truncated octahedron.
  forcesCase({ sample: 'peptide-water', isQuick: true, options: { solvent: 'explicit' } }),
  forcesCase({ sample: 'villin', isQuick: false, options: { solvent: 'implicit' } }),
  forcesCase({ sample: 'villin-water', isQuick: false, options: { solvent: 'explicit' } }),
  ...INTEGRATORS.map((integrator) =>
    stepsCase({ sample: 'peptide', isQuick: true, options: { integrator } }),
  ),
  stepsCase({ sample: 'water', isQuick: true, options: { integrator: 'langevin-middle' } }),
  stepsCase({ sample: 'villin-water', isQuick: false, options: { integrator: 'verlet' } }),
];
