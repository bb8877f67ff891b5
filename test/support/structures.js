export async function readAll(records) {
  const all = [];
  for await (const record of records) all.push(record);
  return all;
}

const ofAtoms = (key) => (structure) => structure.atoms().map((atom) => atom[key]);
const numbersOf = ({ rotation, translation }) => [...rotation.flat(), ...translation];

/** Plain values to compare, by name. */
const ASPECTS = {
  ...Object.fromEntries(
    [
      'element',
      'name',
      'altLoc',
      'hetero',
      'residueName',
      'residueNumber',
      'residueIndex',
      'insertionCode',
      'chainId',
      'occupancy',
      'bFactor',
      'anisotropy',
      'formalCharge',
      'partialCharge',
      'radius',
      'isotope',
      'type',
      'velocity',
    ].map((key) => [key, ofAtoms(key)]),
  ),
  ...Object.fromEntries(
    [
      'modelCount',
      'title',
      'spaceGroup',
      'charge',
      'multiplicity',
      'isFlat',
      'sgroups',
      'stereoGroups',
      'collections',
      'torsionTrees',
    ].map((key) => [key, (structure) => structure[key]]),
  ),
  positions: (structure) => structure.models().map(({ positions }) => positions),
  cell: (structure) => structure.models().map(({ cell }) => cell && Object.values(cell)),
  bonds: ({ bonds: { atoms, orders } }) =>
    Array.from(
      orders,
      (order, bond) => `${[...atoms.subarray(2 * bond, 2 * bond + 2)].sort()} ${order}`,
    ).sort(),
  properties: ({ properties }) => ({
    ...properties,
    title: properties.title?.replace(/\s+/g, ' '),
  }),
  wedges: ({ bonds }) => bonds.wedges,
  helicesAndSheets: (structure) =>
    structure
      .residues()
      .map(({ secondaryStructure }) => secondaryStructure.replace(/[TS]/, '-'))
      .join(''),
  sequences: (structure) =>
    structure.chains().map((chain) => [chain.depositedSequence, chain.databaseReferences]),
  assemblies: ({ assemblies }) =>
    assemblies.map(({ id, parts }) => [
      id,
      parts.map(({ atoms, transforms }) => [atoms, transforms.map(numbersOf)]),
    ]),
  ncs: ({ ncsOperators }) =>
    ncsOperators.map((operator) => [operator.isGiven, numbersOf(operator)]),
};

/** Describes where two values first differ; undefined if they do not. */
function findDifference(before, after, tolerance, path) {
  if (Object.is(before, after)) return undefined;
  if (
    typeof before === 'number' &&
    typeof after === 'number' &&
    Math.abs(before - after) <= tolerance
  )
    return undefined;
  if ([before, after].some((value) => typeof value !== 'object' || value === null))
    return `${path} is ${JSON.stringify(after)} in place of ${JSON.stringify(before)}`;
  const keys =
    'length' in before
      ? new Array(Math.max(before.length, after.length)).keys()
      : Object.keys({ ...before, ...after });
  for (const key of keys) {
    const difference = findDifference(before[key], after[key], tolerance, path);
    if (difference) return `${difference}, at ${key}`;
  }
  return undefined;
}

/** The default tolerance is the last digit of a PDB file's operators. */
export function assertSame(before, after, names, tolerance = 1e-5) {
  for (const name of names) {
    const difference = findDifference(ASPECTS[name](before), ASPECTS[name](after), tolerance, name);
    if (difference) throw new Error(difference);
  }
}

const RESIDUES = ['name', 'residueName', 'residueNumber', 'residueIndex'];
const MACROMOLECULE = [
  ...RESIDUES,
  'element',
  'positions',
  'altLoc',
  'hetero',
  'insertionCode',
  'chainId',
  'occupancy',
  'bFactor',
  'anisotropy',
  'formalCharge',
  'isotope',
  'cell',
  'spaceGroup',
  'bonds',
  'properties',
  'helicesAndSheets',
  'sequences',
  'assemblies',
  'ncs',
];

/** What each format must give back. */
export const KEPT_ASPECTS = {
  pdb: MACROMOLECULE,
  mmcif: MACROMOLECULE,
  sdf: [
    'element',
    'positions',
    'bonds',
    'wedges',
    'formalCharge',
    'isotope',
    'title',
    'properties',
    'isFlat',
    'sgroups',
    'stereoGroups',
    'collections',
  ],
  mol2: [
    ...RESIDUES,
    'element',
    'positions',
    'bonds',
    'chainId',
    'type',
    'formalCharge',
    'partialCharge',
    'title',
    'properties',
  ],
  xyz: [
    'element',
    'positions',
    'cell',
    'title',
    'properties',
    'charge',
    'multiplicity',
    'partialCharge',
  ],
  pdbqt: [
    ...RESIDUES,
    'element',
    'positions',
    'chainId',
    'type',
    'partialCharge',
    'torsionTrees',
    'properties',
  ],
  pqr: [...RESIDUES, 'element', 'positions', 'chainId', 'insertionCode', 'partialCharge', 'radius'],
  gro: [...RESIDUES, 'element', 'positions', 'cell', 'title', 'velocity'],
};
