import { expect } from '@open-wc/testing';
import {
  fromSmiles,
  prepare,
  readStructure,
  writeParameters,
  writeSimulation,
} from '../../../core/index.ts';
import { sampleBytes } from '../../support/server.js';
import { largestDifference, simulate, simulateSample } from '../../support/simulations.js';
import { rejection } from '../../support/waiting.js';

const FLEXIBLE = { constraints: 'none', backend: 'reference' };

const readPeptide = async () => readStructure(await sampleBytes('peptide.pdb'));
const termsOf = async (simulation) => Object.values((await simulation.evaluate()).energy);

/** Two 1-4 pairs with scales of their own, a torsion with a constant, and a pair of types that do not mix by the rule. */
const UNUSUAL_TOP = `[ defaults ]\n1 2 yes 0.5 0.8333
[ atomtypes ]\nCA 6 12.0 0.0 A 0.34 0.4\nCB 6 12.0 0.0 A 0.3 0.2
[ nonbond_params ]\nCA CB 1 0.25 0.9
[ moleculetype ]\nchain 3
[ atoms ]\n${['CA', 'CA', 'CA', 'CA', 'CB'].map((type, at) => `${at + 1} ${type} 1 MOL C${at + 1} 1 ${0.2 * at - 0.4 || 0.1}`).join('\n')}
[ bonds ]\n${[1, 2, 3, 4].map((at) => `${at} ${at + 1} 1 0.15 2e5`).join('\n')}
[ pairs ]\n1 4 1\n2 5 2 1.0 -0.2 0.4 0.25 0.9
[ dihedrals ]\n1 2 3 4 3 9 12 -13 -3 26 -31
[ system ]\nchain\n[ molecules ]\nchain 1\n`;
const UNUSUAL_XYZ = '\n5\n0 0 0 1.5 0 0\n2 1.4 0 3.4 1.6 0.6\n3.9 3 0.2\n';

const SYSTEMS = {
  'a peptide with a CMAP': () => simulateSample('peptide', FLEXIBLE),
  'a peptide and a ligand in four-site water': async () => {
    const options = { ligand: 'c1ccncc1C#N', solvate: { padding: 4, salt: 0.3 } };
    return simulate({
      structure: (await prepare(await readPeptide(), options)).structure,
      forceField: 'OPC',
      ...FLEXIBLE,
    });
  },
  'unusual terms': () => simulate({ topology: UNUSUAL_TOP, coordinates: UNUSUAL_XYZ, ...FLEXIBLE }),
};

describe('writeSimulation', () => {
  for (const [name, start] of Object.entries(SYSTEMS))
    it(`keeps every term of ${name}, for Amber and for GROMACS`, async () => {
      const run = await start();
      const coordinates = await writeSimulation(run, 'rst7');
      for (const format of ['prmtop', 'top']) {
        const read = await simulate({
          topology: await writeSimulation(run, format),
          coordinates,
          ...FLEXIBLE,
        });
        expect(largestDifference(await termsOf(read), await termsOf(run)), format).to.be.below(
          1e-3,
        );
      }
    });

  it('writes the positions, velocities and box of the moment', async () => {
    const run = await simulateSample('water', { cutoff: 7, pressure: 2000 });
    await run.step(100);
    const [state, topology] = [await run.state(), await writeSimulation(run, 'prmtop')];
    for (const [format, angstroms] of [
      ['rst7', 1e-6],
      ['gro', 0.0051],
    ]) {
      const read = await (
        await simulate({ topology, coordinates: await writeSimulation(run, format), cutoff: 7 })
      ).state();
      expect(largestDifference(read.positions, state.positions)).to.be.below(angstroms);
      expect(largestDifference(read.box.flat(), state.box.flat())).to.be.below(1e-4);
      expect(read.kinetic).to.be.closeTo(state.kinetic, 0.05);
    }
    expect(await writeSimulation(run, 'mdp'))
      .to.match(/ref-p += 2000\n/)
      .and.match(/rvdw += 0.7\n/);
  });

  it('asks for no stochastic barostat where the friction leaves no thermostat', async () => {
    const run = await simulateSample('water', { pressure: 1, friction: 0 });
    expect(await writeSimulation(run, 'mdp'))
      .to.match(/tcoupl += no\n/)
      .and.match(/pcoupl += Parrinello-Rahman\n/);
  });

  it('says what the other program will not do, and refuses a run by a method', async () => {
    const warnings = [];
    const run = await simulateSample('peptide', { frozen: 'resi 1' });
    for (const format of ['top', 'mdp'])
      await writeSimulation(run, format, { onWarning: (text) => warnings.push(text) });
    expect(warnings.join()).to.match(/frozen or restrained.*no implicit solvent/);
    expect((await rejection(writeSimulation(run, 'psf'))).message).to.include('prmtop, rst7');
    expect((await rejection(writeSimulation({}, 'top'))).code).to.equal('invalid-argument');
    const byMethod = await simulate({ structure: await fromSmiles('CCO'), method: 'uff' });
    expect((await rejection(writeSimulation(byMethod, 'prmtop'))).message).to.include('GAFF');
  });
});

describe('writeParameters', () => {
  const STIFFER =
    'Stiffer\nBOND\nC -O   700.25  1.2295\n\nDIHE\nX -C -N -X   4  12.0  180.0  2.  SCEE=1.0 SCNB=1.0\n';

  for (const format of ['frcmod', 'dat'])
    it(`lays files over a force field, as a .${format} that gives the same energy`, async () => {
      const warnings = [];
      const text = await writeParameters([STIFFER], format, {
        forceField: 'ff14SB',
        onWarning: (own) => warnings.push(own),
      });
      const energyWith = async (parameters) =>
        termsOf(await simulate({ structure: await readPeptide(), parameters, ...FLEXIBLE }));
      expect(largestDifference(await energyWith([text]), await energyWith([STIFFER]))).to.be.below(
        1e-8,
      );
      expect(largestDifference(await energyWith([text]), await energyWith([]))).to.be.above(0.01);
      expect(await writeParameters(text, format)).to.equal(text);
      expect(warnings).to.deep.equal([
        `A .${format} cannot hold residue templates, so they are left out.`,
      ]);
    });
});
