import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { createSimulation, fromSmiles, readStructure } from '../../dist/lib/core.js';
import { inProject } from '../../scripts/paths.js';
import { runPython } from '../../scripts/python.js';
import { createFolder } from './debian.js';

const NEEDS = { module: 'openmm', packages: ['python3-simtk'] };

/** Each residue has the next so many of the SMILES's atoms, and their hydrogens. */
async function toPdb(smiles, residues) {
  const structure = await fromSmiles(smiles);
  const { atoms: ends } = structure.bonds;
  const partnersOf = (atom) =>
    [...ends.keys()].filter((end) => ends[end] === atom).map((end) => ends[end ^ 1]);
  const names = residues.flatMap(([name, count]) => new Array(count).fill(name));
  const residueOf = (atom) =>
    residues.findIndex(([name]) => name === (names[atom] ?? names[partnersOf(atom)[0]]));
  const order = [...structure.elements.keys()].sort((a, b) => residueOf(a) - residueOf(b));
  const serialOf = (atom) => String(order.indexOf(atom) + 1).padStart(5);
  const lines = order.map((atom) => {
    const { element, position } = structure.atom(atom);
    const place = position.map((value) => value.toFixed(3).padStart(8)).join('');
    const residue = `${residues[residueOf(atom)][0]} A${String(residueOf(atom) + 1).padStart(4)}`;
    return `HETATM${serialOf(atom)} ${`${element}${atom}`.padEnd(4)} ${residue}    ${place}  1.00  0.00${element.padStart(12)}`;
  });
  return [
    ...lines,
    ...order.map((atom) => `CONECT${[atom, ...partnersOf(atom)].map(serialOf).join('')}`),
    'END\n',
  ].join('\n');
}

for (const [name, forceField, smiles, residues] of [
  [
    'methyl β-glucoside',
    'GLYCAM_06j-1',
    'CO[C@@H]1O[C@H](CO)[C@@H](O)[C@H](O)[C@H]1O',
    [
      ['OME', 2],
      ['0GB', 11],
    ],
  ],
  [
    'cholesterol',
    'lipid17',
    'C[C@H](CCCC(C)C)[C@H]1CC[C@@H]2[C@@]1(CC[C@H]3[C@H]2CC=C4[C@@]3(CC[C@@H](C4)O)C)C',
    [['CHL', 28]],
  ],
])
  it(`gives OpenMM's energy for ${name} under ${forceField}`, async (test) => {
    const [path, text] = [join(createFolder(test), 'molecule.pdb'), await toPdb(smiles, residues)];
    writeFileSync(path, text);
    const simulation = await createSimulation({
      structure: await readStructure(text),
      solvent: 'vacuum',
      constraints: 'none',
      backend: 'reference',
    });
    const { energy } = await simulation.evaluate();
    simulation.dispose();
    const expected = runPython(
      inProject('test/programs/template_energy.py'),
      NEEDS,
      path,
      forceField,
    );
    test.diagnostic(`${energy.total.toFixed(4)} against ${expected.toFixed(4)} kcal/mol`);
    assert.ok(Math.abs(energy.total - expected) < 0.01);
  });
