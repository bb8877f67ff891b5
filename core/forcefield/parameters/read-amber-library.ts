// Amber's .lib, or OFF, files: the residues as LEaP saves them.
import { isParameter } from '../../io/parameter-range.js';
import { atomicNumberOf, ELEMENT_SYMBOLS } from '../../model/elements.js';
import { errorAtLine, LabtagsError, quote } from '../../runtime/errors.js';
import type { Template } from './parameter-set.js';

interface Row {
  words: string[];
  line: number;
}

type Tables = Map<string, Row[]>;

function readUnits(lines: string[]): Map<string, Tables> {
  const units = new Map<string, Tables>();
  let rows: Row[] = [];
  for (const [index, text] of lines.entries()) {
    const [, unit, table] = /^!entry\.(.+?)\.unit\.(\w+)/.exec(text) ?? [];
    if (text.startsWith('!')) rows = [];
    if (unit) units.set(unit, (units.get(unit) ?? new Map<string, Row[]>()).set(table, rows));
    const words = text.startsWith('!') ? null : text.match(/"[^"]*"|\S+/g);
    if (words) rows.push({ words: words.map((word) => word.replaceAll('"', '')), line: index + 1 });
  }
  return units;
}

function toTemplate(name: string, tables: Tables): Template {
  const atoms = tables.get('atoms') ?? [];
  if (atoms.length === 0 || !tables.has('residues'))
    throw new LabtagsError('truncated', `The unit ${quote(name)} is not complete.`);
  const numberIn = ({ words, line }: Row, place: number): number => {
    const value = Number(words.at(place));
    if (isParameter(value)) return value;
    throw errorAtLine(
      'parse',
      line,
      `The unit ${quote(name)} lacks a number in column ${place + 1}.`,
    );
  };
  const atomIn = (row: Row, place: number): number => {
    const atom = numberIn(row, place) - 1;
    if (atom in atoms) return atom;
    throw errorAtLine('parse', row.line, `The unit ${quote(name)} has no atom ${atom + 1}.`);
  };
  const elementIn = (row: Row): number => {
    const element = numberIn(row, 6);
    // Some tools write −1 for every element, and then the name says which it is.
    if (element < 0) return atomicNumberOf(/^(Cl|Br|\D)/.exec(row.words[0])?.[0] ?? '') ?? 0;
    if (element in ELEMENT_SYMBOLS) return element;
    throw errorAtLine('parse', row.line, `There is no element ${element}.`);
  };
  const bondIn = (row: Row): number[] => {
    const ends = [atomIn(row, 0), atomIn(row, 1)];
    if (ends[0] !== ends[1]) return ends;
    throw errorAtLine('parse', row.line, `The unit ${quote(name)} bonds an atom to itself.`);
  };
  const links = [...(tables.get('connect') ?? []), ...(tables.get('residueconnect') ?? [])].map(
    (row) =>
      row.words.flatMap((_, place) => (numberIn(row, place) === 0 ? [] : [atomIn(row, place)])),
  );
  return {
    names: atoms.map(({ words }) => words[0]),
    types: atoms.map(({ words }) => words[1]),
    elements: atoms.map(elementIn),
    charges: atoms.map((row) => numberIn(row, 7)),
    bonds: (tables.get('connectivity') ?? []).map(bondIn),
    links: [...new Set(links.flat())],
  };
}

/** Units of several residues, such as boxes of solvent, are left out. */
export function readAmberLibrary(lines: string[]): Map<string, Template> {
  const units = [...readUnits(lines)].filter(
    ([, tables]) => (tables.get('residues')?.length ?? 1) === 1,
  );
  if (units.length === 0) throw new LabtagsError('empty', 'The library has no residues.');
  return new Map(units.map(([name, tables]) => [name, toTemplate(name, tables)]));
}
