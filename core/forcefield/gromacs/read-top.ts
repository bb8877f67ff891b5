// A GROMACS topology (the GROMACS reference manual, "File formats").
import { AtomSite } from '../../io/atom-site.js';
import { AtomTableBuilder } from '../../io/atom-table-builder.js';
import { checkSimulatedAtoms } from '../../model/atom-limit.js';
import type { AtomTable } from '../../model/columns.js';
import { describeAtom } from '../../model/describe-atom.js';
import { UNKNOWN_ELEMENT } from '../../model/elements.js';
import { isAminoAcidName, isNucleotideName } from '../../model/nomenclature.js';
import { LabtagsError, quote } from '../../runtime/errors.js';
import type { Topology } from '../amber/read-prmtop.js';
import { usualBornParameters } from '../born-parameters.js';
import { packLists, packTerms, partnersIn, type MolecularSystem, type Term } from '../system.js';
import { MoleculeType } from './molecule-type.js';
import { failAt, preprocess, wholeNumberAt, type Section } from './preprocess.js';
import { TypeTables } from './type-tables.js';

/** Each molecule of the system, in order. */
function listMolecules(sections: Section[], tables: TypeTables): MoleculeType[] {
  const types = new Map<string, MoleculeType>();
  const molecules: MoleculeType[] = [];
  let current: MoleculeType | undefined;
  let atomCount = 0;
  for (const section of sections) {
    const { name, heading, rows } = section;
    if (tables.read(section) || name === 'system') continue;
    if (name === 'moleculetype') {
      const row = rows.at(0) ?? failAt(heading, 'This molecule type has no name.');
      types.set(row.words[0], (current = new MoleculeType(row, tables)));
    } else if (name === 'molecules') {
      current = undefined;
      for (const row of rows) {
        const type =
          types.get(row.words[0])?.spellOut() ??
          failAt(row, `There is no molecule type ${quote(row.words[0])}.`);
        const count = wholeNumberAt(row, 1, 'The count of molecules');
        checkSimulatedAtoms((atomCount += count * (type.atoms.length || 1)));
        for (let copy = 0; copy < count; copy++) molecules.push(type);
      }
    } else {
      (
        current ??
        failAt(heading, `The topology's [ ${name} ] cannot be simulated here.`, 'unsupported')
      ).add(section);
    }
  }
  if (molecules.length === 0)
    throw new LabtagsError('truncated', 'The topology lists no [ molecules ].');
  return molecules;
}

function tabulateAtoms(molecules: MoleculeType[]): AtomTable {
  const builder = new AtomTableBuilder();
  const site = Object.assign(new AtomSite(), { x: 0, y: 0, z: 0, occupancy: 1 });
  for (const { atoms } of molecules)
    for (const [place, { name, element, mass, residueName, residueNumber }] of atoms.entries()) {
      if (place === 0 || residueNumber !== atoms[place - 1].residueNumber) site.residueNumber++;
      const hetero = !isAminoAcidName(residueName) && !isNucleotideName(residueName);
      builder.add(
        Object.assign(site, {
          serial: builder.count + 1,
          name,
          residueName,
          hetero,
          element: mass > 0 ? element : UNKNOWN_ELEMENT,
        }),
      );
    }
  return builder.finish(() => undefined);
}

/** `defines` are as in an .mdp's `define`, and `includes` the other files by their names. */
export function readGromacsTopology(
  text: string,
  defines: string[],
  includes: Map<string, string>,
): Topology {
  const sections = preprocess(text, defines, includes);
  const tables = new TypeTables();
  const molecules = listMolecules(sections, tables);
  const atoms = molecules.flatMap((molecule) => molecule.atoms);
  let atomCount = 0;
  const placed = molecules.map((molecule) => ({
    molecule,
    first: (atomCount += molecule.atoms.length) - molecule.atoms.length,
  }));
  const gather = (kind: keyof MoleculeType['terms']): Term[] =>
    placed.flatMap(({ molecule, first }) =>
      molecule.terms[kind].map((term) => ({
        ...term,
        atoms: term.atoms.map((atom) => first + atom),
      })),
    );
  const exclusionsOf = new Map(
    [...new Set(molecules)].map((molecule) => [molecule, molecule.listExclusions()]),
  );
  const excluded = placed.flatMap(
    ({ molecule, first }) =>
      exclusionsOf.get(molecule)?.map((pair) => pair.map((atom) => first + atom)) ?? [],
  );

  const [bonds, virtualSites] = [gather('bonds'), gather('virtualSites')];
  const table = tabulateAtoms(molecules);
  const sites = new Set(virtualSites.map((term) => term.atoms[0]));
  const stray = atoms.findIndex(({ mass }, atom) => mass > 0 === sites.has(atom));
  if (stray >= 0)
    throw new LabtagsError(
      'unsupported',
      `Only virtual sites may be massless, and they must be, unlike ${describeAtom(table, stray)}.`,
    );
  const { elements } = table.atoms;
  const types = [...new Set(atoms.map(({ type }) => type))];
  const system: MolecularSystem = {
    atomCount,
    elements,
    masses: Float64Array.from(atoms, ({ mass }) => mass),
    charges: Float64Array.from(atoms, ({ charge }) => charge),
    types: Uint32Array.from(atoms, ({ type }) => types.indexOf(type)),
    typeCount: types.length,
    lennardJones: Float64Array.from(
      types.flatMap((first) =>
        types.flatMap((second) => tables.coefficientsBetween(first, second)),
      ),
    ),
    ...usualBornParameters(
      elements,
      partnersIn(
        bonds.map((term) => term.atoms),
        atomCount,
      ),
    ),
    exclusions: packLists(partnersIn(excluded, atomCount)),
    bonds: packTerms(bonds),
    angles: packTerms(gather('angles')),
    torsions: packTerms(gather('torsions')),
    scaledPairs: packTerms(gather('scaledPairs')),
    virtualSites: packTerms(virtualSites),
    cmaps: packTerms(gather('cmaps')),
    cmapPatches: Float64Array.from(tables.cmapPatches),
    restraints: packTerms([]),
  };
  table.atoms.partialCharges = system.charges.slice();
  const title =
    sections
      .find(({ name }) => name === 'system')
      ?.rows.at(0)
      ?.words.join(' ') ?? '';
  return {
    system,
    table,
    typeNames: atoms.map(({ type }) => type),
    title,
    cell: null,
    warnings: [],
  };
}
