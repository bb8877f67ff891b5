// The force fields by name, and which of them a structure needs.
import { atomsOf, kindOf, RESIDUE_KINDS, type ModelData } from '../../model/columns.js';
import { UNKNOWN_ELEMENT } from '../../model/elements.js';
import { LabtagsError, oneOf } from '../../runtime/errors.js';
import { mergeSets, setOfTable, type ParameterSet, type ParameterTable } from './parameter-set.js';

/** In the order in which they are laid over each other. */
const FAMILIES = ['glycan', 'lipid', 'dna', 'rna', 'protein', 'ligand', 'water'] as const;
type Family = (typeof FAMILIES)[number];

/** A smaller residue is no sugar or lipid, and is not worth loading their large tables for. */
const FEWEST_SUGAR_ATOMS = 9;

const BUNDLED = {
  ff14sb: async () => (await import('./bundled/ff14sb.json')).default,
  ol15: async () => (await import('./bundled/ol15.json')).default,
  ol3: async () => (await import('./bundled/ol3.json')).default,
  lipid17: async () => (await import('./bundled/lipid17.json')).default,
  glycam_06j: async () => (await import('./bundled/glycam-06j.json')).default,
  gaff: async () => (await import('./bundled/gaff.json')).default,
  tip3p: async () => (await import('./bundled/tip3p.json')).default,
  opc: async () => (await import('./opc.js')).OPC,
} satisfies Record<string, () => Promise<ParameterTable>>;
type BundledName = keyof typeof BUNDLED;

const hasGaff = ({ bonds }: ParameterSet): boolean =>
  ['c3 c3', 'ca ca', 'p5 s'].every((key) => bonds.has(key));

/** These come only with AmberTools. Each has a test of whether its files were given. */
const UNBUNDLED = {
  ff19sb: {
    files: 'parm19.dat, frcmod.ff19SB, amino19.lib, aminont12.lib and aminoct12.lib',
    isIn: ({ cmaps, templates, bonds }) =>
      cmaps.has('ALA') &&
      bonds.has('C N') &&
      Boolean(templates.get('ALA')?.types.includes('XC')) &&
      templates.has('NALA') &&
      templates.has('CALA'),
  },
  ol24: {
    files: 'parm10.dat, ff-nucleic-OL24.frcmod and ff-nucleic-OL24.lib',
    isIn: ({ templates, masses }) => templates.has('DA') && masses.has('CT') && masses.has('CJ'),
  },
  lipid21: {
    files: 'lipid21.dat and lipid21.lib',
    isIn: ({ templates, masses }) => templates.has('PC') && masses.has('cD'),
  },
  gaff2: { files: 'gaff2.dat', isIn: hasGaff },
} satisfies Record<string, { files: string; isIn(set: ParameterSet): boolean }>;

type Name = BundledName | keyof typeof UNBUNDLED;

// prettier-ignore
const FAMILY_OF: Record<Name, Family> = {
  ff14sb: 'protein', ff19sb: 'protein', ol15: 'dna', ol24: 'dna', ol3: 'rna', lipid17: 'lipid', lipid21: 'lipid',
  glycam_06j: 'glycan', gaff: 'ligand', gaff2: 'ligand', tip3p: 'water', opc: 'water',
};

const isBundled = (name: Name): name is BundledName => name in BUNDLED;

export const loadBundled = async (name: BundledName): Promise<ParameterSet> =>
  setOfTable(await BUNDLED[name]());

/** A copy, with the bundled GAFF beneath it unless it has one of its own. */
export const withGaff = async (set: ParameterSet): Promise<ParameterSet> =>
  mergeSets(hasGaff(set) ? [set] : [await loadBundled('gaff'), set]);

/** The names are parted by spaces or commas. */
function readNames(forceField: string): Map<Family, Name> {
  const chosen = new Map<Family, Name>();
  for (const word of forceField.match(/[^\s,]+/g) ?? []) {
    const name = oneOf(word, Object.keys(FAMILY_OF) as Name[], 'force field');
    const rival = chosen.get(FAMILY_OF[name]) ?? name;
    if (rival !== name)
      throw new LabtagsError(
        'invalid-argument',
        `The force fields ${rival} and ${name} cannot both be used.`,
      );
    chosen.set(FAMILY_OF[name], name);
  }
  return chosen;
}

export function usualNames(model: ModelData): Partial<Record<Family, BundledName>> {
  const kinds = new Set(Array.from(model.polymer.kinds, (kind) => RESIDUE_KINDS[kind]));
  const hasSites = model.atoms.elements.includes(UNKNOWN_ELEMENT);
  const hasOthers = [...model.polymer.kinds.keys()].some(
    (residue) =>
      kindOf(model.polymer, residue) === 'ligand' &&
      atomsOf(model, residue).length >= FEWEST_SUGAR_ATOMS,
  );
  return {
    protein: 'ff14sb',
    water: hasSites ? 'opc' : 'tip3p',
    ...(kinds.has('nucleic') && { dna: 'ol15', rna: 'ol3' }),
    ...(hasOthers && { lipid: 'lipid17', glycan: 'glycam_06j' }),
  };
}

/** Those named, the usual ones for the kinds of molecule that are left, and over them the user's own files. */
export async function loadForceField(
  forceField: string,
  usual: Partial<Record<Family, BundledName>>,
  files: ParameterSet[],
): Promise<ParameterSet> {
  const [named, own] = [readNames(forceField), mergeSets(files)];
  const bundled = FAMILIES.flatMap((family) => {
    const name = named.get(family) ?? usual[family];
    if (!name) return [];
    if (isBundled(name)) return [loadBundled(name)];
    const { files: needed, isIn } = UNBUNDLED[name];
    if (isIn(own)) return [];
    throw new LabtagsError(
      'invalid-argument',
      `The force field ${name} is not bundled. Give AmberTools' ${needed} as the parameters.`,
    );
  });
  return mergeSets([...(await Promise.all(bundled)), own]);
}
