import { hydrogenOrbital } from './hydrogen-orbital.js';
import { playground, story, type Setting, type Story } from './playground.js';

export default { ...playground('mol-viewer'), title: 'mol-viewer', tags: ['autodocs'] };

const ORBITAL: Setting<'mol-viewer'> = { fill: (viewer) => (viewer.volume = hydrogenOrbital()) };

/** Heat-labile enterotoxin. Drop a structure's file on it to see your own. */
export const Protein: Story = { args: { src: 'samples/1tii.pdb.gz' } };

/** HhaI methyltransferase, with a cytosine flipped out of the helix. */
export const ProteinOnDna: Story = {
  name: 'Protein on DNA',
  args: { src: 'samples/3mht.pdb.gz', theme: 'dark' },
};

/** HIV protease with amprenavir, and its two catalytic aspartates highlighted. */
export const Highlight: Story = { args: { src: 'samples/1hpv.pdb.gz', highlight: 'resi 25' } };

/** S-adenosylhomocysteine, with the bond orders of its template. */
export const Ligand: Story = {
  args: { src: 'samples/3mht.pdb.gz', layers: JSON.stringify([{ select: 'resn SAH' }]) },
};

export const BindingPocket: Story = {
  args: {
    src: 'samples/4cup.cif.gz',
    layers: JSON.stringify([
      { select: 'protein', colorBy: 'secondary-structure', opacity: 0.35 },
      { select: 'byres protein within 4 of resn ZYB', representation: 'stick' },
      { select: 'resn ZYB', representation: 'spacefill' },
    ]),
  },
};

export const Spacefill: Story = {
  args: {
    ...Protein.args,
    layers: JSON.stringify([{ select: 'not water' }]),
    representation: 'spacefill',
  },
};

export const BFactors: Story = {
  name: 'B-factors',
  args: { src: 'samples/1hpv.pdb.gz', 'color-by': 'b-factor' },
};

/** Click the background to close the pocket, and a ligand to open its own. */
export const Pocket = story({ src: 'samples/1hpv.pdb.gz', pocket: 'resn 478' });

/** Click two atoms. The ruler's menu has angles and torsions. */
export const Measuring = story({
  src: 'samples/1hpv.pdb.gz',
  measure: 'distance',
  labels: 'resi 25 50',
  measurements: '[["chain A and resi 25 and name CA", "chain B and resi 50 and name CA"]]',
  outline: true,
});

export const Supercell = story({
  src: 'samples/1a8o.cif.gz',
  supercell: '2 2 1',
  projection: 'orthographic',
});

export const RockSalt = story(
  {},
  {
    inline: `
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
  `,
  },
);

/** The villin headpiece, from a topology and a restart. */
export const AmberFiles = story({
  src: 'samples/villin-water.prmtop.gz',
  trajectory: 'samples/villin-water.rst7.gz',
  'hydrogen-bonds': true,
});

/** Ammonia turning inside out, in three made-up frames. */
export const Frames = story(
  { autoplay: true, 'frame-rate': '2', representation: 'spacefill', measurements: '[[1, 0, 2]]' },
  {
    inline: `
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
  `,
  },
);

export const SharedCamera = story(
  { src: 'samples/1a8o.cif.gz', sync: 'capsid' },
  {
    layout: 'side-by-side',
    after:
      '<mol-viewer src="samples/1a8o.cif.gz" sync="capsid" representation="stick"></mol-viewer>',
  },
);

export const InlineFile = story(
  {},
  {
    inline: `
    HETATM    1  C   FOR A   1       0.000   0.000   0.000  1.00  0.00           C
    HETATM    2  O   FOR A   1       1.205   0.000   0.000  1.00  0.00           O
    HETATM    3  H1  FOR A   1      -0.587   0.943   0.000  1.00  0.00           H
    HETATM    4  H2  FOR A   1      -0.587  -0.943   0.000  1.00  0.00           H
    CONECT    1    2    2    3    4
  `,
  },
);

/** HIV protease, with its inhibitor in a channel of the solvent-excluded surface. */
export const Surface: Story = {
  args: { src: 'samples/1hpv.pdb.gz', representation: 'surface', 'color-by': 'hydrophobicity' },
};

/** The villin headpiece, with the charges of its Amber topology. */
export const Potential = story({
  src: 'samples/villin.prmtop.gz',
  trajectory: 'samples/villin.rst7.gz',
  'color-by': 'potential',
});

/** Simulated coefficients of a model that lacks its ligand, which so shows in the green difference density. */
export const Density = story({
  src: 'samples/4cup.cif.gz',
  volume: 'samples/simulated-4cup.mtz.gz',
  pocket: 'resn ZYB',
  theme: 'dark',
});

export const Orbital = story({}, ORBITAL);

/** Any array can be a volume. Drag the points of the opacity curve. */
export const VolumeRendering = story({ 'volume-style': 'volume', theme: 'dark' }, ORBITAL);

export const Slice = story({ 'volume-style': 'slice' }, ORBITAL);

/** The villin headpiece, and a peptide of its last residues fitted onto it. */
export const Overlay = story({
  src: 'samples/villin.prmtop.gz',
  trajectory: 'samples/villin.rst7.gz',
  overlay: 'samples/peptide.pdb',
  superpose: true,
});

/** Ibuprofen's conformers, from the lowest up, coloured by Gasteiger's charges. */
export const Conformers = story({
  smiles: 'CC(C)Cc1ccc(cc1)[C@H](C)C(=O)O',
  conformers: '30',
  'color-by': 'partial-charge',
  inset: true,
});

/** Penicillin G, with its β-lactam ring picked out by a SMARTS. */
export const Smiles = story({
  smiles: 'CC1(C)S[C@@H]2[C@H](NC(=O)Cc3ccccc3)C(=O)N2[C@H]1C(=O)O',
  highlight: "smarts 'O=C1CCN1'",
  'stereo-labels': true,
  inset: true,
});

/** Butadiene's highest occupied orbital, calculated in the page. */
export const CalculatedOrbital = story({ smiles: 'C=CC=C', orbital: 'homo' });

/** Formaldehyde's highest lone pair, by density functional theory. */
export const KohnShamOrbital = story({ smiles: 'C=O', orbital: 'pbe/6-31g:homo' });

/** Acetamide's electron density, coloured by its electrostatic potential. */
export const CalculatedPotential = story({
  smiles: 'CC(N)=O',
  'volume-layers': '[{"src": "gfn2:density", "colorVolume": "gfn2:potential"}]',
});
