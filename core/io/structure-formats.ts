// Which format a structure's text is in.
import type { StructureFile } from '../model/structure-file.js';
import { errorAtLine, oneOf, quote, type LabtagsError } from '../runtime/errors.js';
import { describeMarkup } from './markup.js';
import { isOrcaOutput } from './orca/is-orca.js';
import type { ReadContext } from './strictness.js';
import { lineNumberAt } from './text.js';

export interface StructureReader {
  /** Reads the file, or one record of a format that can hold many. */
  read(text: string, context: ReadContext): StructureFile | Promise<StructureFile>;
  /** Where each record ends that the text shows to be whole. */
  findRecordEnds?(text: string): number[];
  /** Whether what follows the last such end is a record too, if not just being more than white space. */
  holdsRecord?(text: string): boolean;
}

interface StructureFormat {
  /** Its name first, then the other extensions that it goes by. */
  names: string[];
  recognizes(head: string, extension: string): boolean;
  load(): Promise<StructureReader>;
}

const PDB_RECORD = /^[ \t]*(ATOM[ \t]|HETATM|HEADER |CRYST1 |REMARK |MODEL |TITLE |COMPND )/m;
const PDB_ATOM = /^[ \t]*(ATOM[ \t]|HETATM).*\d\.\d.*/m;
const AUTODOCK_TAIL = /^.{66}.*\d\.\d{3,4} +[A-Z][A-Za-z\d]{0,2}\s*$/;
/** An occupancy and a B-factor have two decimals; a charge and a radius have more. */
const PQR_TAIL = /\.\d{3,} *-?\d*\.\d{3,} +\d*\.\d{2,}( +[A-Za-z]{1,2})?\s*$/;
const PQR_NUMBERS = /(\.\d[^.]*){5}$/;

const firstAtomOf = (head: string): string => PDB_ATOM.exec(head)?.[0].trimStart() ?? '';

/** A title can say anything, so the formats that are told by their layout come first. */
const FORMATS: StructureFormat[] = [
  {
    names: ['sdf', 'mol', 'sd', 'mdl'],
    recognizes: (head) =>
      /^(.*\n){0,7}[ \t\d]{6}.*V[23]000[ \t]*$/imy.test(head) ||
      /^(.*\n){0,3}[ \d]{6}[ \d]*\n( *-?\d+\.\d{4}){3} [A-Z]/y.test(head),
    load: () => import('./molfile/read-sdf.js'),
  },
  {
    names: ['xyz', 'extxyz', 'allxyz'],
    recognizes: (head) => /^\d+[ \t]*\n.*\n[ \t]*\S+([ \t,]+[-+]?[\d.][^\s,]*){3}/.test(head),
    load: () => import('./read-xyz.js'),
  },
  {
    names: ['gro'],
    recognizes: (head) => /^(.*\n)?[ \t]*\d+[ \t]*\n[ \t]*-?\d.{14,}?( *-?\d+\.\d+){3}/.test(head),
    load: () => import('./read-gro.js'),
  },
  {
    names: ['mol2', 'ml2'],
    recognizes: (head) => /^[ \t]*@<TRIPOS>/im.test(head),
    load: () => import('./mol2/read-mol2.js'),
  },
  { names: ['orca'], recognizes: isOrcaOutput, load: () => import('./orca/read-orca.js') },
  {
    names: ['mmcif', 'cif', 'pdbx', 'mcif'],
    recognizes: (head) => /^[ \t]*(data_|_atom_site\.)/im.test(head),
    load: () => import('./cif/read-cif.js'),
  },
  {
    names: ['pdbqt'],
    recognizes: (head) =>
      AUTODOCK_TAIL.test(firstAtomOf(head)) && firstAtomOf(head).split('.').length > 6,
    load: () => import('./pdb/read-pdbqt.js'),
  },
  {
    names: ['pqr'],
    recognizes: (head, extension) =>
      (extension === 'pqr' ? PQR_NUMBERS : PQR_TAIL).test(firstAtomOf(head)) &&
      firstAtomOf(head).split('.').length === 6,
    load: () => import('./pdb/read-pqr.js'),
  },
  {
    names: ['pdb', 'ent'],
    recognizes: (head) => PDB_RECORD.test(head),
    load: () => import('./pdb/read-pdb.js'),
  },
];

export const HEAD_LENGTH = 65_536;
const LONGEST_ADDRESS = 2000;
/** A format shows within this much of each line, and the search of a longer one could take minutes. */
const LONG_LINE = /^(.{200}).+/gm;

function extensionOf(name: string): string {
  return /\.(mol2|ml2|[a-z]+)\d*(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
}

function formatNamed(name: string): StructureFormat | undefined {
  return FORMATS.find(({ names }) => names.includes(name));
}

/** `text` need only be the file's start. */
export function chooseFormat(
  text: string,
  name: string,
  requested: string | undefined,
): StructureFormat {
  const firstCharacter = text.search(/\S/);
  const head = text.slice(firstCharacter, firstCharacter + HEAD_LENGTH);
  const refusal = (problem: string): LabtagsError =>
    errorAtLine('wrong-format', lineNumberAt(text, firstCharacter), problem);

  const extension = extensionOf(name);
  const lineStarts = head.replace(LONG_LINE, '$1');
  const recognized = FORMATS.find((candidate) => candidate.recognizes(lineStarts, extension));
  const markup = describeMarkup(head) ?? (/^[{[]/.test(head) ? 'JSON' : undefined);
  const hasFreeTitle = ['sdf', 'gro'].includes(recognized?.names[0] ?? '');
  if (markup && !hasFreeTitle) throw refusal(`The file is ${markup}, not a structure.`);
  if (head.startsWith('%VERSION'))
    throw refusal('The file is an Amber topology, which has no coordinates.');

  const choices = [...FORMATS.flatMap(({ names }) => names), 'bcif'];
  const format = requested
    ? formatNamed(oneOf(requested, choices, 'format'))
    : (recognized ?? formatNamed(extension));
  if (format) return format;

  const isAddress = head.length < LONGEST_ADDRESS && /^\S+(\.[a-z]\w{1,4}|:\S+)\s*$/i.test(head);
  const advice = isAddress
    ? " A string is taken as the file's text; to fetch it, pass a URL object."
    : '';
  const problem = requested ? 'not BinaryCIF' : 'in no known format for structures';
  throw refusal(`The file is ${problem}; it begins ${quote(head.split('\n', 1)[0])}.${advice}`);
}
