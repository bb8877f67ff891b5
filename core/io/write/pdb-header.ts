// The records before a PDB file's atoms, after the wwPDB's format guide, version 3.3.
import { invert, rowsOf, type Transform } from '../../math/transform.js';
import type { DatabaseReference } from '../../model/annotations.js';
import { indicesOf, residueName } from '../../model/columns.js';
import { copiedAtoms } from '../../model/copies.js';
import { textAt } from '../../model/text-column.js';
import { cellNumbers } from '../../model/unit-cell.js';
import { quote } from '../../runtime/errors.js';
import { fixed, inGroups, oneLine, padded, titleOf } from './fields.js';
import type { PdbColumns } from './pdb-columns.js';
import { HELIX_CLASSES, listedRanges } from './secondary-ranges.js';
import type { Frame, WriteContext } from './write-context.js';

const NAMES_PER_SEQRES = 13;
const CHAINS_PER_LINE = 9;

function continued(record: string, text: string): string[] {
  const pieces = text.match(/\S.{0,67}(?= |$)|\S{1,68}/g) ?? [];
  return pieces.map((piece, index) =>
    index === 0
      ? `${record.padEnd(10)}${piece}`
      : `${record.padEnd(7)}${padded(index + 1, 3)} ${piece}`,
  );
}

function titleRecords(frame: Frame, context: WriteContext): string[] {
  const {
    id = '',
    method = '',
    resolution = '',
  }: Partial<Record<string, string>> = frame.data.properties;
  const isEntryId = /^\d\w{3}$/.test(id);
  if (id && !isEntryId) context.losses.add(`the id ${quote(id)}`);
  return [
    ...(isEntryId ? ['HEADER'.padEnd(62) + id] : []),
    ...continued('TITLE', titleOf(frame)),
    ...continued('EXPDTA', oneLine(method)),
    ...(Number(resolution) ? [`REMARK   2 RESOLUTION. ${padded(resolution, 7)} ANGSTROMS.`] : []),
  ];
}

function operatorRows(transform: Transform, prefix: (row: number) => string): string[] {
  return rowsOf(transform).map(
    ([a, b, c, shift], row) =>
      prefix(row + 1) +
      [a, b, c].map((value) => fixed(value, 6, 10)).join('') +
      fixed(shift, 5, 15),
  );
}

/** PDB copies whole chains, so an assembly that takes only part of one grows. */
function assemblyRecords(
  { data, model }: Frame,
  columns: PdbColumns,
  context: WriteContext,
): string[] {
  return (data.assemblies ?? []).flatMap(({ id, description, rules }) => {
    let operatorCount = 0;
    const ruleLines = rules.flatMap((rule) => {
      const isCopied = copiedAtoms(model, rule);
      const chainOf = (atom: number): string => columns.chainId(model.atoms.residues[atom]);
      const chainIds = new Set(Array.from(indicesOf(isCopied), chainOf));
      if (isCopied.some((flag, atom) => !flag && chainIds.has(chainOf(atom))))
        context.losses.add('assemblies of parts of chains');
      const chainLines = inGroups(
        [...chainIds].map((chainId) => chainId.trim() || 'NULL'),
        CHAINS_PER_LINE,
      ).map(
        (some, index, all) =>
          `${(index === 0 ? 'APPLY THE FOLLOWING TO' : 'AND').padStart(22)} CHAINS: ${some.join(', ')}${index < all.length - 1 ? ',' : ''}`,
      );
      if (chainIds.size === 0) return [];
      return [
        ...chainLines,
        ...rule.transforms.flatMap((transform) => {
          const number = context.column(++operatorCount, 4, 0, 'the operator');
          return operatorRows(transform, (row) => `  BIOMT${row}${number}`);
        }),
      ];
    });
    if (ruleLines.length === 0) return [];
    const unit = description
      ? [`AUTHOR DETERMINED BIOLOGICAL UNIT: ${oneLine(description).toUpperCase()}`]
      : [];
    return [`BIOMOLECULE: ${id}`, ...unit, ...ruleLines].map((line) => `REMARK 350 ${line}`);
  });
}

function referenceRecords(
  reference: DatabaseReference,
  chainId: string,
  entryId: string,
): string[] {
  const { database, accession, name, range, databaseRange } = reference;
  const numbers = (values: readonly number[], width: number, gap: string): string =>
    values.map((value) => padded(Number.isNaN(value) ? '' : value, width)).join(gap);
  const start = `${entryId} ${chainId} ${numbers(range, 4, '  ')}  ${database.padEnd(6)}`;
  if (accession.length <= 8 && name.length <= 12 && !databaseRange.some((value) => value > 99_999))
    return [
      `DBREF  ${start} ${accession.padEnd(8)} ${name.padEnd(12)} ${numbers(databaseRange, 5, '  ')}`,
    ];
  return [
    `DBREF1 ${start}${' '.repeat(15)}${name}`,
    `DBREF2 ${entryId} ${chainId}     ${accession.padEnd(27)}${numbers(databaseRange, 10, '  ')}`,
  ];
}

function sequenceRecords(
  { data, model }: Frame,
  columns: PdbColumns,
  context: WriteContext,
): string[] {
  const chainIds = new Map(
    Array.from(model.residues.numbers, (_, residue) => [
      textAt(model.residues.chainIds, residue),
      columns.chainId(residue),
    ]),
  );
  const entryId = /^\d\w{3}$/.exec(data.properties.id)?.[0] ?? 'XXXX';
  const references = (data.databaseReferences ?? []).flatMap((reference) => {
    const chainId = chainIds.get(reference.chainId);
    return chainId ? referenceRecords(reference, chainId, entryId) : [];
  });
  const sequences = (data.sequences ?? []).flatMap(({ chainId, residueNames }) => {
    const letter = chainIds.get(chainId);
    if (!letter) return [];
    if (residueNames.length > 9999 || residueNames.some((name) => name.length > 3)) {
      context.losses.add(`the sequence of chain ${chainId}`);
      return [];
    }
    return inGroups(residueNames, NAMES_PER_SEQRES).map(
      (names, index) =>
        `SEQRES ${padded(index + 1, 3)} ${letter} ${padded(residueNames.length, 4)}  ${names.map((name) => name.padStart(3)).join(' ')}`,
    );
  });
  return [...references, ...sequences];
}

function secondaryRecords(frame: Frame, columns: PdbColumns, context: WriteContext): string[] {
  const ranges = listedRanges(frame);
  if (ranges.some(({ code }) => code === 'T' || code === 'S'))
    context.losses.add('turns and bends');
  const place = (residue: number, gap: string): string =>
    `${residueName(frame.model, residue).slice(0, 3).padStart(3)} ${columns.chainId(residue)}${gap}${columns.residueNumber(residue)}`;
  const serial = (index: number): string => padded((index % 999) + 1, 3);
  const helices = ranges
    .filter(({ code }) => code in HELIX_CLASSES)
    .map(
      ({ code, first, last }, index) =>
        `HELIX  ${serial(index)} ${serial(index)} ${place(first, ' ')} ${place(last, ' ')}${padded(HELIX_CLASSES[code] ?? 1, 2)}${padded(last - first + 1, 36)}`,
    );
  const strands = ranges
    .filter(({ code }) => code === 'E')
    .map(
      ({ first, last }, index) =>
        `SHEET    1 ${serial(index)} 1 ${place(first, '')} ${place(last, '')} 0`,
    );
  return [...helices, ...strands];
}

export function cellRecords({ data, model }: Frame, context: WriteContext): string[] {
  const { cell, cellFrame } = model;
  if (!cell) return [];
  const numbers = cellNumbers(cell).map((value, index) =>
    context.column(value, index < 3 ? 9 : 7, index < 3 ? 3 : 2, 'the cell'),
  );
  const group = data.spaceGroup ?? 'P 1';
  if (group.length > 11) context.losses.add('so long a name of a space group');
  return [
    `CRYST1${numbers.join('')} ${(group.length > 11 ? group.replace(/\s/g, '') : group).slice(0, 11)}`,
    ...(cellFrame ? operatorRows(invert(cellFrame), (row) => `SCALE${row}    `) : []),
  ];
}

export function writePdbHeader(frame: Frame, columns: PdbColumns, context: WriteContext): string[] {
  return [
    ...titleRecords(frame, context),
    ...assemblyRecords(frame, columns, context),
    ...sequenceRecords(frame, columns, context),
    ...secondaryRecords(frame, columns, context),
    ...cellRecords(frame, context),
    ...(frame.data.ncsOperators ?? []).flatMap((operator, index) =>
      operatorRows(operator, (row) => `MTRIX${row}${padded(index + 1, 4)}`).map(
        (line) => line + (operator.isGiven ? '    1' : ''),
      ),
    ),
  ];
}
