// Has gemmi, RDKit and Open Babel read what labtags writes, and work out what it works out.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { REFERENCE } from '../../scripts/paths.js';
import { structureCases } from '../../test/reference/cases.js';
import { readAll } from '../../test/support/structures.js';
import { RESULTS } from '../harness.js';
import { runPython } from '../../scripts/python.js';

const PROGRAMS = {
  module: 'gemmi, rdkit, openbabel, scipy',
  packages: ['python3-gemmi', 'python3-rdkit', 'python3-openbabel', 'python3-scipy'],
};
const READERS = { pdb: 'gemmi', mmcif: 'gemmi', sdf: 'RDKit' };
/** In Å: the last digit that each format has. */
const PRECISIONS = {
  pdb: 1e-3,
  mmcif: 1e-3,
  sdf: 1e-4,
  mol2: 1e-4,
  xyz: 1e-6,
  pdbqt: 1e-3,
  pqr: 1e-3,
  gro: 1e-2,
};
const MOST_ATOMS = 5000;

const pathOf = (file) => join(REFERENCE, 'formats', file);

class Tally {
  rows = {};

  add(subject, name, fault) {
    const row = (this.rows[subject] ??= { agree: 0, of: 0 });
    row.of++;
    if (fault) console.log(`${subject}, ${name}: ${fault}`);
    else row.agree++;
  }

  compare(subject, name, ours, theirs, isSame = isDeepStrictEqual) {
    this.add(
      subject,
      name,
      !isSame(ours, theirs) &&
        `${JSON.stringify(ours)} against ${JSON.stringify(theirs)}`.slice(0, 400),
    );
  }
}

function findAtomFault(structure, { atoms, error }, format) {
  // Open Babel guesses the elements of these from names, and knows no GAFF type.
  const isGuessed =
    ['gro', 'pqr'].includes(format) || (format === 'mol2' && /^[a-z]/.test(structure.atom(0).type));
  const { elements, positions } = structure;
  const precision = PRECISIONS[format];
  if (error) return error;
  if (atoms.length !== elements.length)
    return `${atoms.length} atoms in place of ${elements.length}`;
  const describe = (list) =>
    list.map((atom) => atom.slice(isGuessed ? 1 : 0).map((value) => Math.round(value * 1e5)));
  const ours = describe(
    Array.from(elements, (element, atom) => [
      element,
      ...positions.subarray(3 * atom, 3 * atom + 3),
    ]),
  );
  const theirs = describe(atoms);
  // gemmi lists the atoms residue by residue.
  const isAt = (atom) => (other) =>
    other?.every((value, part) => Math.abs(value - atom[part]) <= 1e5 * precision + 1);
  const odd = ours.findIndex(
    (atom, index) => !isAt(atom)(theirs[index]) && !theirs.some(isAt(atom)),
  );
  return odd >= 0 && `atom ${odd} is ${atoms[odd]}`;
}

async function checkWriting(core, cases, tally) {
  const folder = join(RESULTS, 'written');
  mkdirSync(folder, { recursive: true });
  const jobs = [];
  for (const { file, format: source } of cases) {
    const records = await readAll(core.readStructures(pathToFileURL(pathOf(file))));
    for (const format of Object.keys(PRECISIONS)) {
      if (format === 'pqr' && Number.isNaN(records[0].atom(0).partialCharge)) continue;
      const path = join(folder, `${file.replace(/\W/g, '-')}.${format.replace('mmcif', 'cif')}`);
      const written = format === source ? records : records[0].model(0);
      writeFileSync(
        path,
        await core.writeStructure(written, format, { onWarning: () => undefined }),
      );
      jobs.push({ file, format, path, isOwn: format === source, structure: records[0] });
    }
  }
  const readAllOf = (list) => {
    writeFileSync(join(folder, 'list.json'), JSON.stringify(list));
    return runPython('files/read_back.py', PROGRAMS, join(folder, 'list.json'));
  };
  const copies = readAllOf(jobs.map(({ path, format }) => [path, format]));
  for (const [index, { file, format, structure }] of jobs.entries())
    tally.add(
      `${format} in ${READERS[format] ?? 'Open Babel'}: atoms`,
      file,
      findAtomFault(structure, copies[index], format),
    );

  const own = jobs.filter(
    ({ isOwn, format }) => isOwn && ['pdb', 'mmcif', 'sdf', 'mol2'].includes(format),
  );
  for (const [index, { whole }] of readAllOf(
    own.map(({ file, format }) => [pathOf(file), format]),
  ).entries()) {
    const { file, format } = own[index];
    const copy = copies[jobs.indexOf(own[index])].whole;
    const part = Array.isArray(whole)
      ? whole.findIndex((value, place) => !isDeepStrictEqual(value, copy?.[place]))
      : -1;
    if (whole)
      tally.compare(
        `${format} in ${READERS[format] ?? 'Open Babel'}: as the original`,
        file,
        copy?.[part] ?? copy,
        whole[part] ?? whole,
      );
  }
}

function operationText({ rotation, translation }) {
  return [
    ...rotation.flat(),
    ...translation.map((shift) => Math.round(24 * shift + 24) % 24),
  ].join();
}

function checkSpaceGroups(core, groups, tally) {
  const operationsOf = (name) => {
    try {
      return core.findSpaceGroup(name).operations.map(operationText).sort();
    } catch (error) {
      return error.message;
    }
  };
  for (const [, name, hall, operations] of groups) {
    const theirs = operations
      .map(([rotation, translation]) => operationText({ rotation, translation }))
      .sort();
    tally.compare('space groups by Hall symbol', hall, operationsOf(`Hall: ${hall}`), theirs);
    tally.compare('space groups by name', name, operationsOf(name), theirs);
  }
}

async function checkAnswers(core, tally) {
  const read = (file) => core.readStructure(pathToFileURL(pathOf(file)));
  const libraries = ['sdf/cdk2.sdf', 'sdf/nci-200.sdf.gz', 'sdf/03F.sdf', 'sdf/chiral_3h.mol'];
  const crystals = [
    'pdb/1crn.pdb',
    'mmcif/1ubq.cif',
    'pdb/4lzt.pdb',
    'mmcif/4ZHL.cif',
    'mmcif/1pfe.cif.gz',
  ];
  const [ensemble, cutoff] = ['pdb/1l2y.pdb.gz', 0.7];
  const answers = runPython(
    'files/answers.py',
    PROGRAMS,
    JSON.stringify({
      molecules: libraries.map(pathOf),
      crystals: crystals.map(pathOf),
      ensemble: [pathOf(ensemble), cutoff],
    }),
  );
  const within = (tolerance) => (ours, theirs) => Math.abs(ours - theirs) <= tolerance;

  checkSpaceGroups(core, answers.spaceGroups, tally);
  for (const [index, file] of libraries.entries()) {
    for (const [record, molecule] of (
      await readAll(core.readStructures(pathToFileURL(pathOf(file))))
    ).entries()) {
      const [name, theirs] = [`${file} ${record}`, answers.molecules[index][record]];
      tally.compare('formula', name, core.formula(molecule), theirs.formula);
      tally.compare(
        'weight, to 0.02',
        name,
        core.molecularWeight(molecule),
        theirs.weight,
        within(0.02),
      );
      tally.compare(
        'exact mass, to 0.0001',
        name,
        core.exactMass(molecule),
        theirs.exactMass,
        within(1e-4),
      );
      tally.compare(
        'ring sizes',
        name,
        core.findRings(molecule).map(({ length }) => length),
        theirs.rings,
      );
      tally.compare(
        'rotatable bonds',
        name,
        core.rotatableBonds(molecule).length,
        theirs.rotatable,
      );
    }
  }
  for (const [index, file] of crystals.entries())
    tally.compare(
      'symmetry mates',
      file,
      core.symmetryMates(await read(file), 5).length,
      answers.mates[index],
    );
  const matrix = await core.rmsdMatrix(await read(ensemble), { fit: true });
  for (const [index, distance] of matrix
    .flatMap((row, model) => [...row.subarray(0, model)])
    .entries())
    tally.compare(
      'RMSD, to 1e-6',
      index,
      distance,
      answers.ensemble.distances[index],
      within(1e-6),
    );
  tally.compare(
    'Butina clusters',
    ensemble,
    core.butina(matrix, cutoff),
    answers.ensemble.clusters,
  );
}

export async function checkInterchange() {
  const core = await import('../../dist/lib/core.js');
  const cases = structureCases.filter(({ expect }) => expect.atoms <= MOST_ATOMS);
  const tally = new Tally();
  await checkWriting(core, cases, tally);
  await checkAnswers(core, tally);
  console.table(tally.rows);
}
