import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html, nothing } from 'lit';
import type { MolViewer } from '../components/index.js';
import { COLOR_SCHEMES, REPRESENTATIONS } from '../core/scene/looks.js';
import { hydrogenOrbital } from './hydrogen-orbital.js';

type Args = Pick<
  MolViewer,
  'src' | 'representation' | 'colorBy' | 'layers' | 'highlight' | 'theme' | 'controls' | 'spin'
>;

const unlessAuto = (value: string): string | typeof nothing => (value === 'auto' ? nothing : value);

const args: Args = {
  src: 'samples/1tii.pdb.gz',
  representation: 'auto',
  colorBy: 'auto',
  layers: null,
  highlight: '',
  theme: 'auto',
  controls: true,
  spin: false,
};

const meta: Meta<Args> = {
  title: 'mol-viewer',
  component: 'mol-viewer',
  args,
  argTypes: {
    representation: { control: 'select', options: REPRESENTATIONS },
    colorBy: { control: 'select', options: COLOR_SCHEMES },
    theme: { control: 'inline-radio', options: ['auto', 'light', 'dark'] },
    layers: { control: 'object' },
  },
  parameters: { controls: { include: Object.keys(args) } },
  render: ({ src, representation, colorBy, layers, highlight, theme, controls, spin }) => html`
    <mol-viewer
      src=${src}
      representation=${unlessAuto(representation)}
      color-by=${unlessAuto(colorBy)}
      layers=${layers ? JSON.stringify(layers) : nothing}
      highlight=${highlight || nothing}
      theme=${unlessAuto(theme)}
      ?controls=${controls}
      ?spin=${spin}
    ></mol-viewer>
  `,
};
export default meta;

type Story = StoryObj<Args>;

/** Heat-labile enterotoxin. Drop a structure's file on it to see your own. */
export const Protein: Story = {};

/** HhaI methyltransferase, with a cytosine flipped out of the helix. */
export const ProteinOnDna: Story = {
  name: 'Protein on DNA',
  args: { src: 'samples/3mht.pdb.gz', theme: 'dark' },
};

/** HIV protease with amprenavir, and its two catalytic aspartates highlighted. */
export const Highlight: Story = { args: { src: 'samples/1hpv.pdb.gz', highlight: 'resi 25' } };

/** S-adenosylhomocysteine, with the bond orders of its template. */
export const Ligand: Story = {
  args: { src: 'samples/3mht.pdb.gz', layers: [{ select: 'resn SAH' }] },
};

export const BindingPocket: Story = {
  args: {
    src: 'samples/4cup.cif.gz',
    layers: [
      { select: 'protein', colorBy: 'secondary-structure', opacity: 0.35 },
      { select: 'byres protein within 4 of resn ZYB', representation: 'stick' },
      { select: 'resn ZYB', representation: 'spacefill' },
    ],
  },
};

export const Spacefill: Story = {
  args: { layers: [{ select: 'not water' }], representation: 'spacefill' },
};

export const BFactors: Story = {
  name: 'B-factors',
  args: { src: 'samples/1hpv.pdb.gz', colorBy: 'b-factor' },
};

/** Click the background to close the pocket, and a ligand to open its own. */
export const Pocket: Story = {
  render: () =>
    html`<mol-viewer src="samples/1hpv.pdb.gz" pocket="resn 478" controls></mol-viewer>`,
};

/** Click two atoms. The ruler's menu has angles and torsions. */
export const Measuring: Story = {
  render: () => html`
    <mol-viewer
      src="samples/1hpv.pdb.gz"
      measure="distance"
      labels="resi 25 50"
      measurements='[["chain A and resi 25 and name CA", "chain B and resi 50 and name CA"]]'
      outline
      controls
    ></mol-viewer>
  `,
};

export const Supercell: Story = {
  render: () => html`
    <mol-viewer
      src="samples/1a8o.cif.gz"
      supercell="2 2 1"
      projection="orthographic"
      controls
    ></mol-viewer>
  `,
};

export const RockSalt: Story = {
  // prettier-ignore
  render: () => html`
    <mol-viewer controls>
      <script type="text/plain">
        data_halite
        _cell_length_a 5.64
        _cell_length_b 5.64
        _cell_length_c 5.64
        _space_group_name_H-M_alt 'F m -3 m'
        loop_
        _atom_site_label
        _atom_site_fract_x
        _atom_site_fract_y
        _atom_site_fract_z
        Na1 0 0 0
        Cl1 0.5 0.5 0.5
      </script>
    </mol-viewer>
  `,
};

/** The villin headpiece, from a topology and a restart. */
export const AmberFiles: Story = {
  render: () => html`
    <mol-viewer
      src="samples/villin-water.prmtop.gz"
      trajectory="samples/villin-water.rst7.gz"
      hydrogen-bonds
      unit-cell
      controls
    ></mol-viewer>
  `,
};

/** Ammonia turning inside out, in three made-up frames. */
export const Frames: Story = {
  // prettier-ignore
  render: () => html`
    <mol-viewer autoplay frame-rate="2" measurements="[[1, 0, 2]]">
      <script type="text/plain">
        4
        up
        N 0 0.38 0
        H 0.94 0 0
        H -0.47 0 0.814
        H -0.47 0 -0.814
        4
        flat
        N 0 0 0
        H 1 0 0
        H -0.5 0 0.866
        H -0.5 0 -0.866
        4
        down
        N 0 -0.38 0
        H 0.94 0 0
        H -0.47 0 0.814
        H -0.47 0 -0.814
      </script>
    </mol-viewer>
  `,
};

export const SharedCamera: Story = {
  render: () => html`
    <div class="side-by-side">
      <mol-viewer src="samples/1a8o.cif.gz" sync="capsid"></mol-viewer>
      <mol-viewer src="samples/1a8o.cif.gz" sync="capsid" representation="stick"></mol-viewer>
    </div>
  `,
};

export const InlineFile: Story = {
  // prettier-ignore
  render: () => html`
    <mol-viewer>
      <script type="text/plain">
        HETATM    1  C   FOR A   1       0.000   0.000   0.000  1.00  0.00           C
        HETATM    2  O   FOR A   1       1.205   0.000   0.000  1.00  0.00           O
        HETATM    3  H1  FOR A   1      -0.587   0.943   0.000  1.00  0.00           H
        HETATM    4  H2  FOR A   1      -0.587  -0.943   0.000  1.00  0.00           H
        CONECT    1    2    2    3    4
      </script>
    </mol-viewer>
  `,
};

/** HIV protease, with its inhibitor in a channel of the solvent-excluded surface. */
export const Surface: Story = {
  args: { src: 'samples/1hpv.pdb.gz', representation: 'surface', colorBy: 'hydrophobicity' },
};

/** The villin headpiece, with the charges of its Amber topology. */
export const Potential: Story = {
  render: () =>
    html`<mol-viewer
      src="samples/villin.prmtop.gz"
      trajectory="samples/villin.rst7.gz"
      color-by="potential"
      controls
    ></mol-viewer>`,
};

/** Simulated coefficients of a model that lacks its ligand, which so shows in the green difference density. */
export const Density: Story = {
  render: () =>
    html`<mol-viewer
      src="samples/4cup.cif.gz"
      volume="samples/simulated-4cup.mtz.gz"
      pocket="resn ZYB"
      theme="dark"
      controls
    ></mol-viewer>`,
};

export const Orbital: Story = {
  render: () => html`<mol-viewer .volume=${hydrogenOrbital()} controls></mol-viewer>`,
};

/** Any array can be a volume. Drag the points of the opacity curve. */
export const VolumeRendering: Story = {
  render: () =>
    html`<mol-viewer
      .volume=${hydrogenOrbital()}
      volume-style="volume"
      theme="dark"
      controls
    ></mol-viewer>`,
};

export const Slice: Story = {
  render: () =>
    html`<mol-viewer .volume=${hydrogenOrbital()} volume-style="slice" controls></mol-viewer>`,
};

/** The villin headpiece, and a peptide of its last residues fitted onto it. */
export const Overlay: Story = {
  render: () =>
    html`<mol-viewer
      src="samples/villin.prmtop.gz"
      trajectory="samples/villin.rst7.gz"
      overlay="samples/peptide.pdb"
      superpose
      controls
    ></mol-viewer>`,
};

/** Ibuprofen's conformers, from the lowest up, coloured by Gasteiger's charges. */
export const Conformers: Story = {
  render: () =>
    html`<mol-viewer
      smiles="CC(C)Cc1ccc(cc1)[C@H](C)C(=O)O"
      conformers="30"
      color-by="partial-charge"
      inset
    ></mol-viewer>`,
};

/** Penicillin G, with its β-lactam ring picked out by a SMARTS. */
export const Smiles: Story = {
  render: () =>
    html`<mol-viewer
      smiles="CC1(C)S[C@@H]2[C@H](NC(=O)Cc3ccccc3)C(=O)N2[C@H]1C(=O)O"
      highlight="smarts 'O=C1CCN1'"
      stereo-labels
      inset
      controls
    ></mol-viewer>`,
};

/** Butadiene's highest occupied orbital, calculated in the page. */
export const CalculatedOrbital: Story = {
  render: () => html`<mol-viewer smiles="C=CC=C" orbital="homo" controls></mol-viewer>`,
};

/** Acetamide's electron density, coloured by its electrostatic potential. */
export const CalculatedPotential: Story = {
  render: () =>
    html`<mol-viewer
      smiles="CC(N)=O"
      volume-layers='[{"src": "gfn2:density", "colorVolume": "gfn2:potential"}]'
    ></mol-viewer>`,
};
