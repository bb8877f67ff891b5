import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import {
  createSimulation,
  prepare,
  readStructure,
  readStructures,
  splitByMolecule,
  superpose,
  toSmiles,
  writeParameters,
  writeSimulation,
  Structure,
} from '../../dist/lib/core.js';
import { referenceUrl } from './cases.js';

const IMATINIB = referenceUrl('dynamics/systems/imatinib.mol2');
const GAFF2 = ['amber/gaff2.dat', 'systems/imatinib.frcmod'].map((file) =>
  referenceUrl(`dynamics/${file}`),
);
/** Of the MMFF94 suite. */
const EVERY = 10;

async function use(options, work) {
  const simulation = await createSimulation({ seed: 1, ...options });
  try {
    return await work(simulation);
  } finally {
    simulation.dispose();
  }
}

const typesIn = (prmtop) => /AMBER_ATOM_TYPE.*\n.*\n([^%]*)/.exec(prmtop)[1].trim().split(/\s+/);
const typesOf = async (simulation) =>
  typesIn(await writeSimulation(simulation, 'prmtop', { onWarning: () => undefined }));
const withoutTypes = ({ elements, positions }) => Structure.from({ elements, positions });

describe('ligands', () => {
  it("gives imatinib and a diol antechamber's types", async () => {
    const imatinib = await readStructure(IMATINIB);
    assert.deepEqual(
      await use({ structure: withoutTypes(imatinib) }, typesOf),
      await use({ structure: imatinib, parameters: GAFF2 }, typesOf),
    );
    const [topology, coordinates] = ['prmtop', 'inpcrd'].map((kind) =>
      referenceUrl(`dynamics/systems/b2.${kind}`),
    );
    const diol = await use({ topology, coordinates }, ({ structure }) => withoutTypes(structure));
    assert.deepEqual(
      await use({ structure: diol }, typesOf),
      typesIn(readFileSync(topology, 'utf8')),
    );
  });

  it("has charges near AM1-BCC's for imatinib", async (test) => {
    const given = await readStructure(IMATINIB);
    const ours = await use({ structure: withoutTypes(given) }, ({ structure }) =>
      structure.atoms(),
    );
    const errors = given.atoms().map((atom, at) => atom.partialCharge - ours[at].partialCharge);
    const rms = Math.hypot(...errors) / Math.sqrt(errors.length);
    test.diagnostic(`RMS ${rms.toFixed(3)} e`);
    assert.ok(rms < 0.15);
  });

  it("runs Vina's pose in its frozen receptor, with its charges, GAFF2 and a frcmod", async (test) => {
    const [receptor, ligand] = ['receptor', 'ligand_vina_out'].map((name) =>
      referenceUrl(`formats/pdbqt/1iep_${name}.pdbqt`),
    );
    const { structure } = await prepare(await readStructure(receptor));
    const docked = await readStructure(ligand);
    await use(
      {
        structure,
        ligand,
        forceField: 'gaff2',
        parameters: GAFF2,
        frozen: 'protein',
        solvent: 'vacuum',
      },
      async (run) => {
        assert.match(run.warnings.join(), /typed automatically for GAFF2, with its file's charges/);
        assert.equal(
          await toSmiles(run.structure.filter('ligand')),
          await toSmiles('Cc1ccc(NC(=O)c2ccc(CN3CC[NH+](C)CC3)cc2)cc1Nc1nccc(-c2cccnc2)n1'),
        );
        assert.ok((await typesOf(run)).includes('nx'));
        await run.minimize({ maxIterations: 100 });
        await run.step(200);
        const { positions, charge, interaction } = (await splitByMolecule(run)).at(-1);
        const moved =
          Math.hypot(...docked.positions.map((value, at) => value - positions[at])) /
          Math.sqrt(docked.atomCount);
        test.diagnostic(
          `moved ${moved.toFixed(2)} Å; Lennard-Jones ${interaction.lennardJones.toFixed(1)} kcal/mol`,
        );
        assert.ok(Math.abs(charge - 1) < 0.01 && moved < 1.5 && interaction.lennardJones < -40);
      },
    );
  });

  it("relaxes the MMFF94 suite's molecules to near their own shapes", async (test) => {
    const [deviations, refusals] = [[], []];
    let count = 0;
    for await (const structure of readStructures(referenceUrl('chemistry/MMFF94_dative.sdf.gz'))) {
      if (count++ % EVERY !== 0) continue;
      await use(
        { structure, solvent: 'vacuum', constraints: 'none', backend: 'reference' },
        async (run) => {
          await run.minimize({ tolerance: 0.02, maxIterations: 300 });
          const relaxed = Structure.from({
            elements: structure.elements,
            positions: (await run.state()).positions,
          });
          deviations.push(
            superpose(
              relaxed,
              Structure.from({ elements: structure.elements, positions: structure.positions }),
            ).rmsd,
          );
        },
      ).catch(({ message }) => refusals.push(message));
    }
    const median = deviations.sort((a, b) => a - b)[deviations.length >> 1];
    test.diagnostic(
      `${deviations.length} ran, with a median RMSD of ${median.toFixed(2)} Å; ${refusals.length} were refused`,
    );
    assert.ok(deviations.length >= 70 && median < 0.25);
    for (const message of refusals)
      assert.match(message, /no type for .*Si|charges add up|No template matches/);
  });
});

it("writes ff19SB's files as one frcmod, with their CMAPs", async () => {
  const urlsOf = (...files) => files.map((file) => referenceUrl(`dynamics/amber/${file}`));
  const [files, libraries] = [
    urlsOf('parm19.dat', 'frcmod.ff19SB'),
    urlsOf('amino19.lib', 'aminont12.lib', 'aminoct12.lib'),
  ];
  const structure = await readStructure(referenceUrl('dynamics/systems/bpti.pdb'));
  const energyWith = (own) =>
    use(
      { structure, forceField: 'ff19SB', parameters: [...own, ...libraries], backend: 'reference' },
      async (run) => (await run.evaluate()).energy,
    );
  const [given, written] = [
    await energyWith(files),
    await energyWith([await writeParameters(files, 'frcmod')]),
  ];
  assert.ok(given.cmap > 10);
  for (const term of Object.keys(given))
    assert.ok(Math.abs(written[term] - given[term]) < 1e-6, term);
});
