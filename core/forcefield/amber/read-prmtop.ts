import { Prmtop } from '../../io/amber/prmtop.js';
import { checkSimulatedAtoms } from '../../model/atom-limit.js';
import type { AtomTable, Bonds } from '../../model/columns.js';
import { describeAtom } from '../../model/describe-atom.js';
import { LabtagsError } from '../../runtime/errors.js';
import { packLists, packTerms, partnersIn, type MolecularSystem, type Term } from '../system.js';
import { findWaters, type Water } from '../water.js';
import { readAtomTable, readBornParameters, readCharges } from './prmtop-atoms.js';
import {
  readCmaps,
  readCounts,
  readTerms,
  scaledPairsOf,
  toIndex,
  type Counts,
} from './prmtop-terms.js';

/** Sections that hold terms which we do not compute. Leaving them out would give a wrong energy. */
const UNSUPPORTED_SECTIONS = {
  CHARMM_UREY_BRADLEY_COUNT: 'CHARMM terms, from chamber',
  AMOEBA_FORCEFIELD: 'the AMOEBA force field',
  LENNARD_JONES_CCOEF: '12-6-4 terms for ions',
  LES_NTYP: 'locally enhanced sampling',
};

export interface Topology {
  system: MolecularSystem;
  /** With every position zero. */
  table: AtomTable;
  /** Each atom's type, where they have names. */
  typeNames: string[];
  /** For their orders, where those are known. */
  bonds?: Bonds;
  title: string;
  /** For coordinates that have no box of their own. */
  cell: number[] | null;
  warnings: string[];
}

function unsupported(what: string): LabtagsError {
  return new LabtagsError(
    'unsupported',
    `The topology uses ${what}, which cannot be simulated here.`,
  );
}

function checkSupported(file: Prmtop, counts: Counts): void {
  for (const [flag, what] of Object.entries(UNSUPPORTED_SECTIONS))
    if (file.has(flag)) throw unsupported(what);
  const isUsed = (flag: string): boolean => file.has(flag) && file.numbers(flag).some(Boolean);
  if (isUsed('IPOL')) throw unsupported('polarisable atoms');
  if (isUsed('HBOND_ACOEF') || isUsed('HBOND_BCOEF'))
    throw unsupported('10-12 terms for hydrogen bonds');
  if (counts.isPerturbed) throw unsupported('perturbed atoms');
}

function readLennardJones(file: Prmtop, { types }: Counts): Float64Array {
  const pairCount = (types * (types + 1)) / 2;
  const columns = ['A', 'B'].map((letter) =>
    file.numbers(`LENNARD_JONES_${letter}COEF`, pairCount),
  );
  const flag = 'NONBONDED_PARM_INDEX';
  // A negative number points to the 10-12 terms, which are all zero.
  const coefficientsOf = (number: number): number[] =>
    columns.map((column) => (number < 0 ? 0 : column[toIndex(file, flag, number, pairCount)]));
  return Float64Array.from(file.numbers(flag, types * types).flatMap(coefficientsOf));
}

function* listedExclusions(file: Prmtop, counts: Counts): Generator<number[]> {
  const flag = 'EXCLUDED_ATOMS_LIST';
  const numbers = file.numbers(flag, counts.exclusions);
  let next = 0;
  for (const [atom, count] of file.numbers('NUMBER_EXCLUDED_ATOMS', counts.atoms).entries()) {
    // An atom with no exclusions lists a zero.
    for (const number of numbers.slice(next, (next += count)))
      if (number !== 0) yield [atom, toIndex(file, flag, number, counts.atoms)];
  }
  if (next !== numbers.length)
    throw file.errorIn('NUMBER_EXCLUDED_ATOMS', `adds up to ${next}, and not ${numbers.length}.`);
}

function virtualSitesOf(waters: Water[], masses: number[], table: AtomTable): Term[] {
  const terms = waters
    .filter(({ sites }) => sites.length === 1)
    .map(({ atoms, sites: [site], oxygenHydrogen, hydrogenHydrogen }) => {
      const height = Math.sqrt(oxygenHydrogen ** 2 - hydrogenHydrogen ** 2 / 4);
      return { atoms: [site.atom, ...atoms], parameters: [site.distance / (2 * height)] };
    });
  const placed = new Set(terms.map(({ atoms }) => atoms[0]));
  const stray = masses.findIndex((mass, atom) => !(mass > 0) && !placed.has(atom));
  if (stray >= 0)
    throw unsupported(
      `a massless point other than that of four-site water, ${describeAtom(table, stray)}`,
    );
  return terms;
}

/** Amber's own programs round the periodicity, and have no use for its sign. */
function realTorsions(torsions: Term[]): Term[] {
  return torsions
    .filter(({ parameters: [barrier] }) => barrier !== 0)
    .map(({ atoms, parameters: [barrier, periodicity, phase] }) => ({
      atoms,
      parameters: [barrier, Math.round(Math.abs(periodicity)), phase],
    }));
}

function readCell(file: Prmtop, { boxKind }: Counts): number[] | null {
  if (boxKind === 0) return null;
  const [beta, ...lengths] = file.numbers('BOX_DIMENSIONS', 4);
  // Kind 2 is a truncated octahedron.
  return [...lengths, ...(boxKind === 2 ? [beta, beta, beta] : [90, beta, 90])];
}

export function readPrmtop(text: string): Topology {
  const file = new Prmtop(text);
  const counts = readCounts(file);
  checkSimulatedAtoms(counts.atoms);
  checkSupported(file, counts);
  const masses = file.numbers('MASS', counts.atoms);
  if (masses.some((mass) => mass < 0)) throw file.errorIn('MASS', 'has a negative one.');
  const flag = 'ATOM_TYPE_INDEX';
  const nonbonded = {
    charges: readCharges(file, counts),
    types: Uint32Array.from(file.numbers(flag, counts.atoms), (number) =>
      toIndex(file, flag, number, counts.types),
    ),
    typeCount: counts.types,
    lennardJones: readLennardJones(file, counts),
  };
  const bonds = readTerms(file, counts, 'BOND', ['FORCE_CONSTANT', 'EQUIL_VALUE']);
  const angles = readTerms(file, counts, 'ANGLE', ['FORCE_CONSTANT', 'EQUIL_VALUE']);
  const torsions = readTerms(file, counts, 'DIHEDRAL', ['FORCE_CONSTANT', 'PERIODICITY', 'PHASE']);
  const scaledPairs = scaledPairsOf(file, counts, torsions, nonbonded);
  const cmaps = readCmaps(file, counts);

  const bonded = partnersIn(
    bonds.map(({ atoms }) => atoms),
    counts.atoms,
  );
  const table = readAtomTable(file, counts, masses, bonded);
  const atoms = { elements: table.atoms.elements, masses: Float64Array.from(masses) };
  const waters = findWaters({ ...atoms, bonds, angles });
  const virtualSites = virtualSitesOf(waters, masses, table);
  const excluded = [
    ...listedExclusions(file, counts),
    ...scaledPairs.map((pair) => pair.atoms),
    ...virtualSites.flatMap(({ atoms: [site, ...parents] }) =>
      parents.map((parent) => [site, parent]),
    ),
  ];
  const isReal = (term: Term): boolean => term.atoms.every((atom) => masses[atom] > 0);
  const system: MolecularSystem = {
    atomCount: counts.atoms,
    ...atoms,
    ...nonbonded,
    ...readBornParameters(file, atoms.elements, bonded),
    exclusions: packLists(partnersIn(excluded, counts.atoms)),
    bonds: packTerms(bonds.filter(isReal)),
    angles: packTerms(angles.filter(isReal)),
    torsions: packTerms(realTorsions(torsions)),
    scaledPairs: packTerms(scaledPairs),
    cmaps: packTerms(cmaps.terms),
    cmapPatches: cmaps.patches,
    restraints: packTerms([]),
    virtualSites: packTerms(virtualSites),
  };
  const warnings = counts.hasCap
    ? ['The topology has a cap of water, but nothing here holds the cap in place.']
    : [];
  const title = /%FLAG TITLE.*\n(?:%.*\n)*(.*)/.exec(text)?.[1].trim() ?? '';
  const typeNames = file.has('AMBER_ATOM_TYPE') ? file.texts('AMBER_ATOM_TYPE', counts.atoms) : [];
  return { system, table, typeNames, title, cell: readCell(file, counts), warnings };
}
