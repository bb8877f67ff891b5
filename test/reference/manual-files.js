// What stands behind the names that the manual's snippets use.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { electronicGrid, fromSmiles, writeStructure, writeVolume } from '../../dist/lib/core.js';
import { inProject, REFERENCE } from '../../scripts/paths.js';

const reference = (path) => () => readFile(join(REFERENCE, path));
const sample = (name) => () => readFile(inProject(`samples/${name}`));
const table = (header, rowAt) => () =>
  [header, ...Array.from({ length: 30 }, (_, row) => rowAt(row).join())].join('\n');
const cubeOfWater = (options) => async () =>
  writeVolume((await electronicGrid(await fromSmiles('O'), options)).volume, 'cube');

const aspirin = async () => writeStructure(await fromSmiles('CC(=O)Oc1ccccc1C(=O)O'), 'sdf');

function ferrocene() {
  const ring = (element, radius, z) =>
    [0, 1, 2, 3, 4].map((corner) => {
      const angle = (2 * Math.PI * corner) / 5;
      return `${element} ${radius * Math.cos(angle)} ${radius * Math.sin(angle)} ${z}`;
    });
  const rings = [-1.65, 1.65].flatMap((z) => [...ring('C', 1.22, z), ...ring('H', 2.3, z)]);
  return ['21', '', 'Fe 0 0 0', ...rings].join('\n');
}

const FILES = {
  '1ubq.cif.gz': reference('formats/mmcif/1ubq.cif'),
  '1hpv.cif.gz': sample('1hpv.pdb.gz'),
  '1a8o.cif.gz': sample('1a8o.cif.gz'),
  '4cup.cif.gz': sample('4cup.cif.gz'),
  '4hhb.cif.gz': reference('formats/mmcif/4hhb.cif.gz'),
  '1ake.cif.gz': reference('formats/mmcif/1ake-chimerax.cif.gz'),
  '4ake.cif.gz': reference('formats/pdb/adk_open-charmm.pdb'),
  'model.cif': sample('4cup.cif.gz'),
  'refined.mtz': sample('simulated-4cup.mtz.gz'),
  'emd_3001.map.gz': reference('formats/volume/EMD-3001.map'),
  'homo.cube': reference('formats/volume/benzene-homo.cube.gz'),
  'lumo.cube': cubeOfWater({ orbital: 'lumo' }),
  'density.cube': cubeOfWater({ field: 'density' }),
  'potential.cube': cubeOfWater({ field: 'potential' }),
  'drug.sdf': aspirin,
  'pose.sdf': aspirin,
  'library.sdf': reference('formats/sdf/cdk2.sdf'),
  'ferrocene.xyz': ferrocene,
  'receptor.pdb': sample('peptide.pdb'),
  'system.gro': reference('formats/pdb/1am7_protein.pdb'),
  'run.xtc': reference('formats/trajectory/1am7_corrected.xtc'),
  'run.gro': reference('formats/gro/ubiquitin.gro'),
  'protein.prmtop': sample('peptide.prmtop.gz'),
  'protein.rst7': sample('peptide.rst7.gz'),
  'water.prmtop.gz': sample('water.prmtop.gz'),
  'water.rst7.gz': sample('water.rst7.gz'),
  'cho.ffield': sample('cho.ffield'),
  'prices.csv': reference('tables/apple-ohlc.csv'),
  'soil.csv': sample('simulated-soil.csv'),
  'runs.csv': table('run,time,energy', (row) => [
    'ABC'[row % 3],
    Math.floor(row / 3),
    Math.sin(row),
  ]),
  'melts.csv': table('SiO2,CaO,Al2O3,T', (row) => [40 + (row % 6), 20 + row, 40 - row, 1400 + row]),
  'ethanol.jdx': reference('spectra/ethanol-ir.jdx'),
  'measured.jdx': sample('simulated-ir.jdx'),
};

export const contentOf = async (name) => FILES[name]();

const fetched = (name) => `await (await fetch('${name}')).blob()`;
const added = (tagName, properties = '{}') =>
  `document.body.appendChild(Object.assign(document.createElement('${tagName}'), ${properties}))`;

/** The source of each variable that a page's snippets take as given. */
export const GIVEN = {
  everywhere: {
    chart: added('gpu-chart'),
    viewer: added('mol-viewer', "{ src: 'receptor.pdb' }"),
    structure: "await core.fromSmiles('CCO')",
    molecule: "await core.fromSmiles('CCO')",
    acetone: "await core.fromSmiles('CC(C)=O')",
  },
  'docs/gpu-chart.md': { x: '[1, 2, 3]', y: '[0.1, 0.4, 0.2]' },
  'docs/core.md': { file: fetched('library.sdf') },
  'docs/volumes.md': { file: fetched('refined.mtz') },
};

/** A shell command needs more than a page, so each names the file that runs it, and the words there that do. */
export const SHELL_CHECKS = {
  'npm start': ['test/package/start.test.js', "['start'"],
  'npm test': ['.ci/run', '\nnpm test'],
  'gmx grompp -f run.mdp -c run.gro -p run.top -o run.tpr': [
    'test/programs/export.test.js',
    "['grompp', '-f', 'run.mdp', '-c', 'run.gro', '-p', 'run.top'",
  ],
  'websockify localhost:8889 localhost:8888': ['test/programs/imd.test.js', "'websockify'"],
};
