// Changes to one atom or residue, made in place.
import { LabtagsError, quote } from '../runtime/errors.js';
import type { ModelData } from './columns.js';
import type { TextColumn } from './text-column.js';

const owners = new WeakSet<ModelData>();

const copyText = ({ codes, values }: TextColumn): TextColumn => ({
  codes: codes.slice(),
  values: [...values],
});

/** Models with the same atoms share their names, so each takes a copy before its first change to one. */
export function ownNames(model: ModelData): ModelData {
  if (owners.has(model)) return model;
  owners.add(model);
  const { atoms, residues } = model;
  return Object.assign(model, {
    atoms: {
      ...atoms,
      elements: atoms.elements.slice(),
      names: copyText(atoms.names),
      residueNames: copyText(atoms.residueNames),
      altLocs: copyText(atoms.altLocs),
    },
    residues: {
      ...residues,
      numbers: residues.numbers.slice(),
      insertionCodes: copyText(residues.insertionCodes),
      chainIds: copyText(residues.chainIds),
      segmentIds: copyText(residues.segmentIds),
    },
  });
}

export function refuseValue(what: string, value: unknown, wanted: string): never {
  throw new LabtagsError(
    'invalid-argument',
    `${what} must be ${wanted}, not ${quote(String(value))}.`,
  );
}

const rowsByCode = new WeakMap<Uint32Array, Map<number, number[]>>();

/** The rows that have each code, in order of first appearance. It is kept until the column is edited. */
export function groupRows({ codes }: TextColumn): ReadonlyMap<number, readonly number[]> {
  let groups = rowsByCode.get(codes);
  if (groups) return groups;
  rowsByCode.set(codes, (groups = new Map<number, number[]>()));
  for (const [row, code] of codes.entries()) {
    if (!groups.has(code)) groups.set(code, []);
    groups.get(code)?.push(row);
  }
  return groups;
}

export function setText(
  { codes, values }: TextColumn,
  rows: Iterable<number>,
  text: string,
  what: string,
): void {
  if (typeof text !== 'string' || /[\n\r\t]|^ | $/.test(text))
    refuseValue(what, text, 'one line of text with no padding');
  const known = values.indexOf(text);
  const code = known >= 0 ? known : (values as string[]).push(text) - 1;
  for (const row of rows) codes[row] = code;
  rowsByCode.delete(codes);
}

export function checkNumber(value: number, what: string): number {
  return Number.isFinite(value) ? value : refuseValue(what, value, 'a number');
}

export function checkInteger(
  value: number,
  what: string,
  least = -(2 ** 31),
  most = 2 ** 31 - 1,
): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  return refuseValue(what, value, `a whole number from ${least} to ${most}`);
}

export function checkRange(value: unknown, what: string, least: number, most: number): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  return refuseValue(what, value, `a number from ${least} to ${most}`);
}
