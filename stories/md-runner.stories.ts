import { playground, story } from './playground.js';

export default {
  ...playground('md-runner'),
  title: 'md-runner',
  tags: ['autodocs'],
  args: { autoplay: true, controls: true },
};

const amber = (system: string) => ({
  topology: `samples/${system}.prmtop.gz`,
  src: `samples/${system}.rst7.gz`,
});
const charting = (names: string) => ({ after: `<gpu-chart for="run" y="${names}"></gpu-chart>` });

/** Drag the ribbon to unfold it. Drop a PDB entry, or a prmtop and its coordinates, to run your own. */
export const ProteinInImplicitSolvent = story({
  ...amber('villin'),
  'hydrogen-mass': 3,
  'time-step': 4,
});

export const ProteinInWater = story({
  ...amber('villin-water'),
  water: 'show',
  pressure: 1,
  theme: 'dark',
});

export const PullAnAtom = story({ ...amber('peptide'), frozen: 'resi 1', 'steps-per-frame': 10 });

export const WaterUnderPressure = story(
  { id: 'run', ...amber('water'), pressure: 3000 },
  charting('density,temperature'),
);

export const ConservedEnergy = story(
  { id: 'run', ...amber('peptide'), solvent: 'vacuum', integrator: 'verlet' },
  charting('potential,kinetic,total'),
);

/** Aspirin under MMFF94. */
export const FromSmiles = story(
  { id: 'run', smiles: 'CC(=O)Oc1ccccc1C(=O)O', 'steps-per-frame': 4 },
  charting('potential'),
);

/** Hot 1,2-dioxetane under ReaxFF: its ring opens, and it falls apart. */
export const BreakingBonds = story(
  {
    id: 'run',
    smiles: 'C1COO1',
    method: 'reaxff',
    parameters: 'samples/cho.ffield',
    temperature: 1500,
    friction: 30,
    seed: 1,
    'steps-per-frame': 4,
  },
  charting('potential'),
);

/** The C-terminal domain of HIV's capsid, as the wwPDB has it: with selenomethionine, and no hydrogens. */
export const FromAnEntry = story({ src: 'samples/1a8o.cif.gz' });

/** Aspirin, typed and charged automatically, beside a peptide that is held still. Drag it by an atom. */
export const WithALigand = story({
  src: 'samples/peptide.pdb',
  ligand: 'CC(=O)Oc1ccccc1C(=O)[O-]',
  frozen: 'protein',
  representation: 'ball-stick',
});
