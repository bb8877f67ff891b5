import { SpatialGrid } from '../math/spatial-grid.js';
import { isRigid } from '../math/transform.js';
import { distanceBetween } from '../math/vector.js';
import { oneConformation } from '../model/alternates.js';
import {
  BOND_KINDS,
  coexist,
  indicesOf,
  isPolymerKind,
  kindOfAtom,
  type ModelData,
} from '../model/columns.js';
import { longestCovalentBond, SHORTEST_BOND_ANGSTROM } from '../model/covalent-contacts.js';
import { isMetal, UNKNOWN_ELEMENT } from '../model/elements.js';
import { hasSameAtoms } from '../model/same-atoms.js';
import type { Structure } from '../model/structure.js';
import { frameOfCell } from '../model/unit-cell.js';
import { usualValences } from '../model/valence.js';
import { messageOf } from '../runtime/errors.js';
import { bondGraph } from './bond-graph.js';
import { inCartesian } from './crystal/lattice.js';
import { crystalOperations } from './crystal/space-group.js';

export interface Finding {
  severity: 'error' | 'warning';
  code:
    | 'element'
    | 'occupancy'
    | 'b-factor'
    | 'duplicate'
    | 'overlap'
    | 'valence'
    | 'bond-length'
    | 'models'
    | 'space-group';
  message: string;
  /** Indices in the first model; none for a finding about the whole structure. */
  atoms: number[];
}

type Check = [
  severity: Finding['severity'],
  code: Finding['code'],
  fault: string,
  find: (model: ModelData) => number[],
];

/** Rounded occupancies can add up to a little more than 1. */
const MOST_OCCUPANCY = 1.02;
const STRETCH_ANGSTROM = 0.2;

const atomsWhere = ({ atoms }: ModelData, test: (atom: number) => boolean): number[] =>
  [...atoms.elements.keys()].filter(test);

/** Atoms of polymers whose name and alternate location another in their residue has too. */
function findDuplicates(model: ModelData): number[] {
  const { residues, names, altLocs } = model.atoms;
  const seen = new Set<string>();
  return atomsWhere(model, (atom) => {
    if (!isPolymerKind(kindOfAtom(model, atom))) return false;
    const key = `${residues[atom]} ${names.codes[atom]} ${altLocs.codes[atom]}`;
    return seen.size === seen.add(key).size;
  });
}

function findOverlaps(model: ModelData): number[] {
  const { atoms } = model;
  if (model.isFlat) return [];
  const grid = new SpatialGrid(atoms.positions, indicesOf(atoms.elements), 1);
  const collide = (atom: number, other: number): boolean =>
    other !== atom &&
    coexist(atoms, atom, other) &&
    atoms.occupancies[atom] + atoms.occupancies[other] > MOST_OCCUPANCY;
  return atomsWhere(
    model,
    (atom) =>
      atoms.elements[atom] !== UNKNOWN_ELEMENT &&
      grid.search(atom, SHORTEST_BOND_ANGSTROM, (other) => collide(atom, other)),
  );
}

function findExcessValences(model: ModelData): number[] {
  const { elements, formalCharges } = model.atoms;
  const graph = bondGraph(model, oneConformation(model));
  return atomsWhere(model, (atom) => {
    const covalent = graph[atom].filter((edge) => !isMetal(elements[edge.atom]));
    const valence = covalent.reduce((sum, { bond }) => sum + model.bonds.orders[bond], 0);
    return valence > (usualValences(elements[atom], formalCharges[atom]).at(-1) ?? Infinity);
  });
}

function findStretchedBonds({
  atoms: { elements, positions },
  bonds,
  isFlat,
}: ModelData): number[] {
  const isStretched = (atom: number, end: number): boolean => {
    const other = bonds.atoms[end ^ 1];
    const isCovalent =
      [atom, other].every((member) => elements[member] && !isMetal(elements[member])) &&
      bonds.kinds?.[end >> 1] !== BOND_KINDS.hydrogen;
    return (
      isCovalent &&
      distanceBetween(positions, atom, other) >
        longestCovalentBond(elements[atom], elements[other]) + STRETCH_ANGSTROM
    );
  };
  return isFlat ? [] : [...new Set(bonds.atoms.filter(isStretched))];
}

const CHECKS: Check[] = [
  ['error', 'duplicate', 'A residue has two atoms of one name', findDuplicates],
  ['error', 'overlap', 'Atoms lie on top of each other', findOverlaps],
  [
    'error',
    'valence',
    'An atom has more bonds than its element and charge allow',
    findExcessValences,
  ],
  [
    'error',
    'occupancy',
    'An occupancy is not from 0 to 1',
    (model) =>
      atomsWhere(
        model,
        (atom) => !(model.atoms.occupancies[atom] >= 0 && model.atoms.occupancies[atom] <= 1),
      ),
  ],
  [
    'warning',
    'b-factor',
    'A B-factor is negative',
    (model) => atomsWhere(model, (atom) => model.atoms.bFactors[atom] < 0),
  ],
  [
    'warning',
    'element',
    'An atom has no element',
    (model) => atomsWhere(model, (atom) => model.atoms.elements[atom] === UNKNOWN_ELEMENT),
  ],
  ['warning', 'bond-length', 'A bond is far too long', findStretchedBonds],
];

function checkSymmetry({ data, firstModel }: Structure): string | undefined {
  const frame = frameOfCell(firstModel);
  if (!frame) return undefined;
  try {
    const fits = crystalOperations(data, () => undefined).every((operation) =>
      isRigid(inCartesian(frame, operation).rotation),
    );
    return fits
      ? undefined
      : `The cell does not have the shape that ${data.spaceGroup ?? 'its operations'} needs.`;
  } catch (thrown) {
    return messageOf(thrown);
  }
}

/** What is wrong or doubtful in a structure, errors first. Atoms are checked in the first model. */
export function validate(structure: Structure): Finding[] {
  const { firstModel, data } = structure;
  const findings = CHECKS.flatMap(([severity, code, fault, find]): Finding[] => {
    const atoms = find(firstModel);
    if (atoms.length === 0) return [];
    const { name, residueName: compound, chainId, residueNumber } = structure.atom(atoms[0]);
    const others = atoms.length > 1 ? ` and ${atoms.length - 1} more` : '';
    return [
      {
        severity,
        code,
        atoms,
        message: `${fault}: atom ${atoms[0]} (${name} of ${compound} ${chainId}${residueNumber})${others}.`,
      },
    ];
  });
  const symmetryFault = checkSymmetry(structure);
  if (symmetryFault)
    findings.unshift({ severity: 'error', code: 'space-group', message: symmetryFault, atoms: [] });
  const odd = data.models.findIndex((model) => !hasSameAtoms(firstModel, model));
  if (odd > 0)
    findings.push({
      severity: 'warning',
      code: 'models',
      message: `Model ${odd} does not have the first model's atoms.`,
      atoms: [],
    });
  return findings;
}
