import { checkAtomCount } from '../model/atom-limit.js';
import type { StructureFile } from '../model/structure-file.js';
import { errorAtLine, LabtagsError, oneOf, quote } from '../runtime/errors.js';
import { MAX_ATOMS } from '../runtime/limits.js';
import { stage, type Checkpoint } from '../runtime/progress.js';
import { describeMarkup } from './markup.js';
import type { FileRequest } from './source.js';
import { decodeText, lineNumberAt } from './text.js';

type Reader = (text: string, checkpoint: Checkpoint) => Promise<StructureFile>;

interface StructureFormat {
  /** Its name first, then the other extensions that it goes by. */
  names: string[];
  recognizes(head: string): boolean;
  loadReader(): Promise<Reader>;
}

const FORMATS: StructureFormat[] = [
  {
    names: ['mmcif', 'cif', 'pdbx', 'mcif'],
    recognizes: (head) => /^[ \t]*(data_|_atom_site\.)/im.test(head),
    loadReader: async () => (await import('./cif/read-mmcif.js')).readMmcif,
  },
  {
    names: ['pdb', 'ent'],
    recognizes: (head) =>
      /^[ \t]*(ATOM[ \t]|HETATM|HEADER |CRYST1 |REMARK |MODEL |TITLE |COMPND )/m.test(head),
    loadReader: async () => (await import('./pdb/read-pdb.js')).readPdb,
  },
];

/** These look like PDB but put other quantities in its columns. */
const PDB_LOOKALIKES = ['pqr', 'pdbqt'];
const HEAD_LENGTH = 65_536;
const LONGEST_ADDRESS = 2000;
const DECODING_SHARE = 0.25;

function extensionOf(name: string): string {
  return /\.([a-z]+)\d*(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
}

function formatNamed(name: string): StructureFormat | undefined {
  return FORMATS.find(({ names }) => names.includes(name));
}

function chooseFormat(text: string, name: string, requested: string | undefined): StructureFormat {
  const firstCharacter = text.search(/\S/);
  const head = text.slice(firstCharacter, firstCharacter + HEAD_LENGTH);
  const refusal = (problem: string): LabtagsError =>
    errorAtLine('wrong-format', lineNumberAt(text, firstCharacter), problem);

  const markup = describeMarkup(head) ?? (/^[{[]/.test(head) ? 'JSON' : undefined);
  if (markup) throw refusal(`The file is ${markup}, not a structure.`);

  const extension = extensionOf(name);
  if (!requested && PDB_LOOKALIKES.includes(extension)) {
    throw refusal(`${extension.toUpperCase()} files are not supported. Use PDB or mmCIF.`);
  }
  const format = requested
    ? formatNamed(
        oneOf(
          requested,
          FORMATS.flatMap(({ names }) => names),
          'format',
        ),
      )
    : (FORMATS.find((candidate) => candidate.recognizes(head)) ?? formatNamed(extension));
  if (format) return format;

  const isAddress =
    head.length < LONGEST_ADDRESS && /^\S+(\.(pdb|cif|ent|gz)|:\S+)\s*$/i.test(head);
  const advice = isAddress
    ? " A string is taken as the file's text; to fetch it, pass a URL object."
    : '';
  throw refusal(
    `The file is neither PDB nor mmCIF; it begins ${quote(head.split('\n', 1)[0])}.${advice}`,
  );
}

/** Counting atom records takes a small part of the time that reading up to the limit would. */
function checkAtomRecords(text: string): void {
  if (text.length <= 'ATOM \n'.length * MAX_ATOMS) return;
  const record = /\n(?:ATOM|HETATM)/g;
  let count = 0;
  while (record.test(text)) checkAtomCount(++count);
}

export async function parseStructureFile(
  { content, name, format }: FileRequest,
  checkpoint: Checkpoint,
): Promise<StructureFile> {
  const text = await decodeText(content, stage(checkpoint, 0, DECODING_SHARE));
  const read = await chooseFormat(text, name, format).loadReader();
  checkAtomRecords(text);
  return read(text, stage(checkpoint, DECODING_SHARE, 1));
}
