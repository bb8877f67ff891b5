import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html, nothing } from 'lit';
import { INTEGRATORS } from '../core/dynamics/options.js';
import { REPRESENTATIONS } from '../core/scene/looks.js';
import { ifSet } from './attributes.js';

const args = {
  system: 'villin',
  solvent: '',
  integrator: '',
  temperature: '',
  pressure: '',
  timeStep: '',
  hydrogenMass: '',
  frozen: '',
  compute: 'auto',
  stepsPerFrame: '',
  representation: 'auto',
  water: 'auto',
  theme: 'auto',
  autoplay: true,
  controls: true,
};

type Args = typeof args & { charted?: string };

const meta: Meta<Args> = {
  title: 'md-runner',
  component: 'md-runner',
  args,
  argTypes: {
    system: {
      control: 'select',
      options: ['villin', 'villin-water', 'peptide', 'peptide-water', 'water'],
    },
    solvent: { control: 'inline-radio', options: ['', 'vacuum', 'implicit', 'explicit'] },
    integrator: { control: 'select', options: ['', ...INTEGRATORS] },
    compute: { control: 'inline-radio', options: ['auto', 'gpu', 'cpu', 'reference'] },
    representation: { control: 'select', options: REPRESENTATIONS },
    water: { control: 'inline-radio', options: ['auto', 'show', 'hide'] },
    theme: { control: 'inline-radio', options: ['auto', 'light', 'dark'] },
  },
  parameters: { controls: { include: Object.keys(args) } },
  render: (run) => html`
    <md-runner
      id="run"
      topology="samples/${run.system}.prmtop.gz"
      src="samples/${run.system}.rst7.gz"
      solvent=${ifSet(run.solvent)}
      integrator=${ifSet(run.integrator)}
      temperature=${ifSet(run.temperature)}
      pressure=${ifSet(run.pressure)}
      time-step=${ifSet(run.timeStep)}
      hydrogen-mass=${ifSet(run.hydrogenMass)}
      frozen=${ifSet(run.frozen)}
      compute=${ifSet(run.compute)}
      steps-per-frame=${ifSet(run.stepsPerFrame)}
      representation=${ifSet(run.representation)}
      water=${ifSet(run.water)}
      theme=${ifSet(run.theme)}
      ?autoplay=${run.autoplay}
      ?controls=${run.controls}
    ></md-runner>
    ${run.charted ? html`<gpu-chart for="run" y=${run.charted} theme=${ifSet(run.theme)}></gpu-chart>` : nothing}
  `,
};
export default meta;

type Story = StoryObj<Args>;

/** Drag the ribbon to unfold it. Drop a prmtop and its coordinates to run your own. */
export const ProteinInImplicitSolvent: Story = { args: { hydrogenMass: '3', timeStep: '4' } };

export const ProteinInWater: Story = {
  args: { system: 'villin-water', water: 'show', pressure: '1', theme: 'dark' },
};

export const PullAnAtom: Story = {
  args: { system: 'peptide', frozen: 'resi 1', stepsPerFrame: '10' },
};

export const WaterUnderPressure: Story = {
  args: { system: 'water', pressure: '3000', charted: 'density,temperature' },
};

export const ConservedEnergy: Story = {
  args: {
    system: 'peptide',
    solvent: 'vacuum',
    integrator: 'verlet',
    charted: 'potential,kinetic,total',
  },
};

/** Aspirin under MMFF94. */
export const FromSmiles: Story = {
  render: () =>
    html`<md-runner
        id="aspirin"
        smiles="CC(=O)Oc1ccccc1C(=O)O"
        steps-per-frame="4"
        autoplay
        controls
      ></md-runner>
      <gpu-chart for="aspirin" y="potential"></gpu-chart>`,
};

/** The C-terminal domain of HIV's capsid, as the wwPDB has it: with selenomethionine, and no hydrogens. */
export const FromAnEntry: Story = {
  render: () => html`<md-runner src="samples/1a8o.cif.gz" autoplay controls></md-runner>`,
};

/** Aspirin, typed and charged automatically, beside a peptide that is held still. Drag it by an atom. */
export const WithALigand: Story = {
  render: () =>
    html`<md-runner
      src="samples/peptide.pdb"
      ligand="CC(=O)Oc1ccccc1C(=O)[O-]"
      frozen="protein"
      representation="ball-stick"
      autoplay
      controls
    ></md-runner>`,
};
