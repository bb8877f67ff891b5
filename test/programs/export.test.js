import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import {
  createSimulation,
  prepare,
  readStructure,
  writeParameters,
  writeSimulation,
} from '../../dist/lib/core.js';
import { inProject } from '../../scripts/paths.js';
import { runPython } from '../../scripts/python.js';
import { referenceUrl } from '../reference/cases.js';
import { createFolder, needProgram } from './debian.js';

const NEEDS = { module: 'openmm, parmed', packages: ['python3-simtk', 'python3-parmed'] };
const FF19SB = ['parm19.dat', 'frcmod.ff19SB', 'amino19.lib', 'aminont12.lib', 'aminoct12.lib'];
const EXACT = {
  constraints: 'none',
  dispersionCorrection: false,
  ewaldTolerance: 1e-6,
  backend: 'reference',
};

const urlOf = (file) => referenceUrl(`dynamics/${file}`);
const read = (file) => readStructure(urlOf(file));
const fromFiles = (topology, coordinates) => ({
  topology: urlOf(`systems/${topology}`),
  coordinates: urlOf(`systems/${coordinates}`),
});
const prepared = async (file, options) => (await prepare(await read(file), options)).structure;

const SYSTEMS = {
  'a prepared entry in implicit solvent': async () => ({
    structure: await prepared('raw/1aki.cif.gz'),
  }),
  'a prepared entry with a ligand, in salt water': async () => ({
    structure: await prepared('raw/1ubq.pdb', {
      ligand: 'CC(=O)Oc1ccccc1C(=O)[O-]',
      solvate: { padding: 5, salt: 0.15 },
    }),
    pressure: 1,
  }),
  "ff19SB's CMAPs": async () => ({
    structure: await read('systems/bpti.pdb'),
    forceField: 'ff19SB',
    parameters: FF19SB.map((file) => urlOf(`amber/${file}`)),
    solvent: 'vacuum',
  }),
  'four-site water, with heavy hydrogens': async () => ({
    structure: await read('systems/peptide-ff19sb-opc.pdb.gz'),
    hydrogenMass: 3,
    integrator: 'csvr',
  }),
  DNA: async () => ({ structure: await read('systems/dna-dodecamer.pdb'), solvent: 'vacuum' }),
  'a truncated octahedron': () =>
    fromFiles('trpzip2-octahedron.prmtop.gz', 'trpzip2-octahedron.rst7.gz'),
  'a GROMACS topology': () => ({
    ...fromFiles('ubiquitin-gromacs.top.gz', 'ubiquitin-gromacs.gro.gz'),
    solvent: 'vacuum',
    integrator: 'verlet',
  }),
};

async function exportTo(folder, options) {
  const simulation = await createSimulation({ seed: 1, ...options });
  const warnings = [];
  for (const format of ['prmtop', 'rst7', 'top', 'gro', 'mdp'])
    writeFileSync(
      join(folder, `run.${format}`),
      await writeSimulation(simulation, format, { onWarning: (text) => warnings.push(text) }),
    );
  const { energy } = await simulation.evaluate();
  simulation.dispose();
  return { simulation, energy, warnings };
}

describe('exported runs', () => {
  before(() => needProgram('gmx', 'gromacs'));

  for (const [name, describeSystem] of Object.entries(SYSTEMS)) {
    it(`gives our energy in OpenMM for ${name}`, async (test) => {
      const folder = createFolder(test);
      const { simulation, energy } = await exportTo(folder, {
        ...(await describeSystem()),
        ...EXACT,
      });
      const found = runPython(
        inProject('test/programs/read_export.py'),
        NEEDS,
        folder,
        simulation.setup.solvent,
      );
      const errors = [
        found.amber - energy.total,
        found.gromacs - (energy.total - energy.solvation),
      ];
      test.diagnostic(
        `of ${energy.total.toFixed(1)} kcal/mol, the prmtop and the .top are off by ${errors.map((error) => error.toExponential(1)).join(' and ')}`,
      );
      assert.ok(
        errors.every((error) => Math.abs(error) < Math.max(0.01, 1e-5 * Math.abs(energy.total))),
        String(errors),
      );
      assert.equal(found.parmedAtoms, simulation.atomCount);
      const [hydrogens, waters] = ['hydrogen', 'water and element O'].map(
        (query) => simulation.structure.select(query).length,
      );
      assert.equal(found.constraints, hydrogens + waters);
    });

    it(`is accepted by grompp for ${name}`, async (test) => {
      const folder = createFolder(test);
      const { warnings } = await exportTo(folder, await describeSystem());
      const excuse = /-maxwarn 1/.exec(warnings.join())?.[0].split(' ') ?? [];
      assert.equal(excuse.length > 0, name === 'a truncated octahedron');
      const { status, stderr } = spawnSync(
        'gmx',
        ['grompp', '-f', 'run.mdp', '-c', 'run.gro', '-p', 'run.top', ...excuse],
        { cwd: folder, encoding: 'utf8' },
      );
      assert.equal(status, 0, stderr.slice(-2500));
    });
  }
});

describe('written parameters', () => {
  for (const format of ['frcmod', 'dat'])
    it(`mean the same to ParmEd as a .${format}`, async (test) => {
      const sources = ['parm10.dat', 'frcmod.ff14SB', 'lipid21.dat'].map((file) =>
        urlOf(`amber/${file}`),
      );
      const path = join(createFolder(test), `all.${format}`);
      writeFileSync(path, await writeParameters(sources, format));
      const [given, written] = runPython(
        inProject('test/programs/read_parameters.py'),
        NEEDS,
        ...sources.map((url) => fileURLToPath(url)),
        path,
      );
      assert.ok(Object.keys(given.torsions).length > 500);
      assert.deepEqual(written, given);
    });
});
