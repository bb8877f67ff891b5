import type { TorsionBranch, TorsionTree } from '../../model/annotations.js';
import { HYDROGEN } from '../../model/elements.js';
import { textAt } from '../../model/text-column.js';
import { VINA_SCORES } from '../pdb/read-pdbqt.js';
import { autoDockTypes, buildTorsionTree } from './autodock.js';
import { ENTRY_PROPERTIES } from './features.js';
import { padded, propertiesOf } from './fields.js';
import { chainEnds, inModel, PdbColumns, shortChainIds, usableSerials } from './pdb-columns.js';
import { framesOf, type Frame, type WriteContext } from './write-context.js';
import type { StructureWriter } from './write-records.js';

const VINA_SCORES_WIDTH = 10;

const atomsIn = ({ atoms, branches }: TorsionBranch): number[] => [
  ...atoms,
  ...branches.flatMap(atomsIn),
];

function treeRecords(
  { root, residue, degreesOfFreedom }: TorsionTree,
  writeAtom: (atom: number, serial: number) => string,
): string[] {
  const serials = new Map(atomsIn(root).map((atom, index) => [atom, index + 1]));
  const branchRecords = ({ axis, atoms, branches }: TorsionBranch): string[] => {
    const lines = atoms.map((atom) => writeAtom(atom, serials.get(atom) ?? 0));
    const inner = branches.flatMap(branchRecords);
    if (!axis) return ['ROOT', ...lines, 'ENDROOT', ...inner];
    const ends = axis.map((atom) => padded(serials.get(atom) ?? 0, 3)).join(' ');
    return [`BRANCH ${ends}`, ...lines, ...inner, `ENDBRANCH ${ends}`];
  };
  const lines = [
    ...branchRecords(root),
    ...(degreesOfFreedom === null ? [] : [`TORSDOF ${degreesOfFreedom}`]),
  ];
  return residue === null ? lines : [`BEGIN_RES ${residue}`, ...lines, `END_RES ${residue}`];
}

function scoreRecords(frame: Frame, context: WriteContext): string[] {
  const properties = propertiesOf(frame);
  if (Object.keys(properties).some((key) => ![...VINA_SCORES, ...ENTRY_PROPERTIES].includes(key)))
    context.losses.add('data fields');
  if (!VINA_SCORES.every((key) => Number.isFinite(Number(properties[key])))) return [];
  return [
    `REMARK VINA RESULT:${VINA_SCORES.map((key) => ` ${padded(properties[key], VINA_SCORES_WIDTH)}`).join('')}`,
  ];
}

function poseRecords(
  frame: Frame,
  shorten: (id: string) => string,
  context: WriteContext,
): string[] {
  const { model } = frame;
  const { atoms } = model;
  const own = model.typeScheme === 'autodock' ? atoms.types : undefined;
  const derived = own && !own.codes.includes(0) ? [] : autoDockTypes(model);
  const types = Array.from(atoms.elements, (_, atom) =>
    own?.codes[atom] ? textAt(own, atom) : derived[atom],
  );
  if (!atoms.partialCharges?.every(Number.isFinite))
    context.warnings.add(
      'Atoms with no partial charge are written with 0. Vina ignores charges, but AutoDock 4 needs them.',
    );
  if (!own && !atoms.elements.includes(HYDROGEN))
    context.warnings.add('There are no hydrogens, so the types show no donors of hydrogen bonds.');
  const columns = new PdbColumns(model, shorten, context);
  const writeAtom = (atom: number, serial: number): string => {
    const charge = context.column(atoms.partialCharges?.[atom] || 0, 6, 3, 'the charge');
    return `${columns.atom(atom, serial).replace(/ {6}$/, '  0.00')}    ${charge} ${types[atom].padEnd(2)}`;
  };

  const hasTrees = (model.torsionTrees?.length ?? 0) > 0;
  const trees =
    context.settings.flexible && !hasTrees
      ? [buildTorsionTree(model, types, context)]
      : (model.torsionTrees ?? []);
  const inTrees = new Set(trees.flatMap(({ root }) => atomsIn(root)));
  const ends = chainEnds(model);
  const rigid = Array.from(usableSerials(atoms, 99_999)).flatMap((serial, atom) =>
    inTrees.has(atom) ? [] : [writeAtom(atom, serial), ...(ends[atom] ? ['TER'] : [])],
  );
  return [
    ...scoreRecords(frame, context),
    ...trees.flatMap((tree) => treeRecords(tree, writeAtom)),
    ...rigid,
  ];
}

export const PDBQT_WRITER: StructureWriter = {
  name: 'PDBQT',
  holds: [
    'residue names',
    'chain ids',
    'insertion codes',
    'alternate locations',
    'occupancies',
    'B-factors',
    'partial charges',
    'torsion trees',
    'data fields',
  ],
  write(structures, context) {
    const frames = framesOf(structures);
    const shorten = shortChainIds(frames, context);
    return context.each(frames, (frame, index) =>
      inModel(poseRecords(frame, shorten, context), index, frames.length),
    );
  },
};
