import { NONE, type AtomTable } from './columns.js';
import { atomicNumberOf } from './elements.js';

const words = (text: string): string[] => text.split(' ');

/** Each wwPDB name, then what Amber, CHARMM and GROMACS call its protonation and bonding states. */
const AMINO_ACID_NAMES = [
  ...words('ALA GLY ILE LEU MET MSE PHE PRO SER THR TRP VAL SEC PYL UNK ASX GLX'),
  'ARG ARN ARGN',
  'ASN ASN1',
  'ASP ASH ASPH ASPP',
  'CYS CYX CYM CYS1 CYS2 CYSH',
  'GLN QLN',
  'GLU GLH GLUH GLUP',
  'HIS HID HIE HIP HSD HSE HSP HIS1 HISA HISB HISD HISE HISH',
  'LYS LYN LYP LSN LYSH LYSN',
  'TYR TYM',
];

const NUCLEOTIDE_NAMES = [
  ...words('I DI DU N DN'),
  'A ADE RA',
  'C CYT RC',
  'G GUA RG',
  'U URA RU',
  ...words('DA DC DG'),
  'DT THY T',
];

function byVariant(families: string[], spellings: (name: string) => string[]): Map<string, string> {
  const parents = new Map<string, string>();
  for (const family of families.map(words)) {
    for (const name of family.flatMap(spellings)) parents.set(name, family[0]);
  }
  return parents;
}

// Amber marks chain ends with a prefix (NALA, CALA) or a suffix (DA5, DA3).
const AMINO_ACIDS = byVariant(AMINO_ACID_NAMES, (name) => [name, `N${name}`, `C${name}`]);
const NUCLEOTIDES = byVariant(NUCLEOTIDE_NAMES, (name) => [name, `${name}5`, `${name}3`]);

const WATERS = new Set(
  words('HOH DOD WAT H2O SOL TIP TIP2 TIP3 TIP4 TIP5 TP3 TP4 T3P T4P T5P SPC SPCE OPC SWM4'),
);

/** Simulation programs' names for ions, where they are not the element's symbol. */
const ION_NAMES: Partial<Record<string, string>> = {
  SOD: 'Na',
  POT: 'K',
  CLA: 'Cl',
  CAL: 'Ca',
  CES: 'Cs',
  LIT: 'Li',
  RUB: 'Rb',
  BAR: 'Ba',
  IOD: 'I',
};

const ATOM_NAME_ALIASES = new Map(
  Object.entries({
    O1P: 'OP1',
    O2P: 'OP2',
    O3P: 'OP3',
    OT1: 'O',
    OC1: 'O',
    OT2: 'OXT',
    OC2: 'OXT',
    C5M: 'C7',
  }),
);

export function isAminoAcidName(name: string): boolean {
  return AMINO_ACIDS.has(name);
}

export function isNucleotideName(name: string): boolean {
  return NUCLEOTIDES.has(name);
}

export function isWaterName(name: string): boolean {
  return WATERS.has(name);
}

export function isStandardResidueName(name: string): boolean {
  return isAminoAcidName(name) || isNucleotideName(name) || isWaterName(name);
}

/** HID gives HIS and DA5 gives DA; a name that is no known variant gives itself. */
export function parentResidueName(name: string): string {
  return AMINO_ACIDS.get(name) ?? NUCLEOTIDES.get(name) ?? name;
}

const ONE_LETTER_CODES = new Map(
  words(
    'ALA:A ARG:R ASN:N ASP:D CYS:C GLN:Q GLU:E GLY:G HIS:H ILE:I LEU:L LYS:K MET:M PHE:F PRO:P SER:S THR:T TRP:W TYR:Y VAL:V SEC:U PYL:O ASX:B GLX:Z MSE:M',
  ).map((pair) => [pair.slice(0, 3), pair.slice(4)]),
);

/** X for a modified residue other than selenomethionine. */
export function oneLetterCode(name: string): string {
  const parent = parentResidueName(name);
  return isNucleotideName(name) ? parent.slice(-1) : (ONE_LETTER_CODES.get(parent) ?? 'X');
}

/** The element of a lone atom named as ions are: `NA`, `Na+`, `ZN2`, `SOD`. */
export function ionElement(name: string): number | undefined {
  const letters = name.replace(/(?<![\d+-])[\d+-]+$/, '').toUpperCase();
  return atomicNumberOf(ION_NAMES[letters] ?? letters);
}

/** Today's wwPDB spelling of a backbone atom's name: `C3*` gives `C3'` and `OT1` gives `O`. */
export function modernAtomName(name: string): string {
  return ATOM_NAME_ALIASES.get(name) ?? name.replace('*', "'");
}

/** Returns a look-up of a residue's first atom with a given modern name, or `NONE`. */
export function createAtomFinder(table: AtomTable): (residue: number, name: string) => number {
  const { codes, values } = table.atoms.names;
  const { atomOffsets, atomIndices } = table.residues;
  const modernNames = values.map(modernAtomName);
  return (residue, name) => {
    for (let slot = atomOffsets[residue]; slot < atomOffsets[residue + 1]; slot++) {
      if (modernNames[codes[atomIndices[slot]]] === name) return atomIndices[slot];
    }
    return NONE;
  };
}

export type AtomFinder = ReturnType<typeof createAtomFinder>;
