import { pointAt } from '../../math/vector.js';
import {
  atomsOf,
  hasTrace,
  isPolymerKind,
  kindOf,
  residueName,
  type ModelData,
} from '../../model/columns.js';
import { textAt } from '../../model/text-column.js';
import { cellNumbers } from '../../model/unit-cell.js';
import { quote } from '../../runtime/errors.js';
import {
  distinctNames,
  fixed,
  padded,
  propertiesOf,
  statedOrders,
  titleOf,
  trimmed,
} from './fields.js';
import { sybylTypes } from './sybyl-types.js';
import { framesOf, type Frame, type WriteContext } from './write-context.js';
import type { StructureWriter } from './write-records.js';

/** The number is joined to the name only where it can be told apart again. */
function substructureName(model: ModelData, residue: number, context: WriteContext): string {
  const name = context.word(residueName(model, residue) || 'UNL', 'the residue name');
  const number = model.residues.numbers[residue];
  if (/^(.{3}|\D{4,}|[ACGU]|D[ACGT])$/.test(name)) return `${name}${number}`;
  if (number !== residue + 1) context.losses.add(`the numbers of residues named ${name}`);
  return name;
}

function substructureLines(model: ModelData, labels: string[], context: WriteContext): string[] {
  return labels.map((label, residue) => {
    const chainId = context.word(
      textAt(model.residues.chainIds, residue) || '****',
      'the chain id',
    );
    const kind = isPolymerKind(kindOf(model.polymer, residue)) ? 'RESIDUE 1' : 'GROUP 0';
    return `${padded(residue + 1, 6)} ${label.padEnd(8)} ${padded(atomsOf(model, residue)[0] + 1, 6)} ${kind} ${chainId} ${residueName(model, residue) || 'UNL'}`;
  });
}

function scoreLines(frame: Frame, context: WriteContext): string[] {
  return Object.entries(propertiesOf(frame)).flatMap(([key, value]) => {
    if (/^[^:\n\r]+$/.test(key) && !/[\n\r]/.test(value)) return [`########## ${key}: ${value}`];
    context.losses.add(`the data field ${quote(key)}`);
    return [];
  });
}

function writeRecord(frame: Frame, context: WriteContext): string[] {
  const { model } = frame;
  const { atoms, bonds, residues, cell } = model;
  const { atomTypes, bondTypes } = sybylTypes(model, statedOrders(model, context));
  const labels = Array.from(residues.numbers, (_, residue) =>
    substructureName(model, residue, context),
  );
  const { partialCharges } = atoms;
  if (partialCharges?.some(Number.isNaN))
    context.warnings.add('Some atoms have no partial charge, so theirs is written as 0.');
  const title = titleOf(frame);
  if (/^(@<TRIPOS>|#{10} )/i.test(title)) context.refuse(`the title ${quote(title)}`);

  const atomLines = distinctNames(model).map((name, atom) =>
    [
      padded(atom + 1, 7),
      context.word(name, 'the atom name').padEnd(8),
      ...pointAt(atoms.positions, atom).map((value) => trimmed(value, 4, 6).padStart(10)),
      atomTypes[atom].padEnd(6),
      padded(atoms.residues[atom] + 1, 4),
      labels[atoms.residues[atom]].padEnd(8),
      trimmed(partialCharges?.[atom] || 0, 4, 6).padStart(9),
    ].join(' '),
  );
  // Open Babel reads formal charges only from just after the atoms.
  const chargeLines = [...atoms.formalCharges].flatMap((charge, atom) =>
    charge ? [`${atom + 1} 1`, `charge ${charge}`] : [],
  );
  return [
    ...scoreLines(frame, context),
    '@<TRIPOS>MOLECULE',
    title || '*****',
    `${atoms.count} ${bonds.count} ${residues.count} 0 0`,
    hasTrace(model) ? 'BIOPOLYMER' : 'SMALL',
    partialCharges ? 'USER_CHARGES' : 'NO_CHARGES',
    '',
    '@<TRIPOS>ATOM',
    ...atomLines,
    ...(chargeLines.length > 0 ? ['@<TRIPOS>UNITY_ATOM_ATTR', ...chargeLines] : []),
    '@<TRIPOS>BOND',
    ...bondTypes.map((type, bond) =>
      [bond + 1, bonds.atoms[2 * bond] + 1, bonds.atoms[2 * bond + 1] + 1, type]
        .map((value) => padded(value, 5))
        .join(' '),
    ),
    '@<TRIPOS>SUBSTRUCTURE',
    ...substructureLines(model, labels, context),
    ...(cell
      ? [
          '@<TRIPOS>CRYSIN',
          `${cellNumbers(cell)
            .map((value) => fixed(value, 4, 10))
            .join(' ')} 1 1`,
        ]
      : []),
  ];
}

export const MOL2_WRITER: StructureWriter = {
  name: 'MOL2',
  holds: [
    'residue names',
    'chain ids',
    'formal charges',
    'partial charges',
    'bond orders',
    'data fields',
    'the cell',
  ],
  write: (structures, context) =>
    context.each(framesOf(structures), (frame) => writeRecord(frame, context)),
};
