import type { UnitCell } from '../../model/columns.js';
import { emptyStructureFile, type StructureFile } from '../../model/structure-file.js';
import { errorAtLine, quote } from '../../runtime/errors.js';
import { ModelCollector } from '../model-collector.js';
import type { ReadContext } from '../strictness.js';
import { AtomRecordReader, numberIn, recordName, SHORTEST_ATOM_RECORD } from './atom-record.js';
import { Connections } from './connections.js';
import { HeaderReader } from './header-reader.js';

const LINES_PER_CHECKPOINT = 4096;
const ANISOU_COLUMNS = [29, 36, 43, 50, 57, 64];
const ANISOU_SCALE = 10_000;
const COORDINATE_RECORDS = ['ATOM', 'HETATM', 'ANISOU'];
const LIKE_AN_ATOM_RECORD = /(ATOM|HETATM) *\d.*( *-?\d+\.\d{3}){3}/i;

class PdbReader {
  readonly #file = emptyStructureFile();
  readonly #models = new ModelCollector(this.#file);
  readonly #header = new HeaderReader(this.#file);
  readonly #atoms = new AtomRecordReader();
  readonly #connections = new Connections();
  /** Columns 13 to 27 of the file's first atom: its name and residue. */
  #firstAtom = '';
  #followsEnd = false;
  /** A CRYST1 after END belongs to the next frame, so the finished frame's cell is kept here. */
  #cellAtEnd: UnitCell | null = null;
  #isModelOpen = false;
  #hasSequence = false;
  #last = { record: '', line: '', lineNumber: 0 };
  #previousAtomLength = 0;
  #lastAtomLength = 0;

  readLine(line: string, lineNumber: number, isLast: boolean): void {
    const record = recordName(line);
    switch (record) {
      case 'ATOM':
      case 'HETATM':
        this.#readAtom(line, lineNumber, isLast);
        break;
      case 'ANISOU':
        this.#models.builder.setAnisotropy(
          ANISOU_COLUMNS.map((column) => numberIn(line, column, column + 6) / ANISOU_SCALE),
        );
        break;
      case 'TER':
        this.#models.builder.endResidue();
        break;
      case 'MODEL':
      case 'ENDMDL':
        this.#models.endModel(this.#file.cell);
        this.#isModelOpen = record === 'MODEL';
        break;
      case 'END':
        this.#followsEnd = true;
        this.#cellAtEnd = this.#file.cell;
        break;
      case 'CONECT':
        this.#connections.read(line, this.#atoms.serials);
        break;
      default:
        if (record !== 'REMARK' && LIKE_AN_ATOM_RECORD.test(line.slice(0, 100))) {
          this.#file.warnings.push(
            `Line ${lineNumber}: an atom record begins ${quote(line.slice(0, 6))}, so it was skipped.`,
          );
        }
        this.#hasSequence ||= record === 'SEQRES';
        this.#header.read(record, line, lineNumber);
    }
    this.#last = { record, line, lineNumber };
  }

  finish(endsWithNewline: boolean, context: ReadContext): StructureFile {
    const file = this.#file;
    try {
      this.#checkEnding(endsWithNewline);
    } catch (thrown) {
      if (file.models.length + this.#models.builder.count === 0) throw thrown;
      context.recover(thrown);
    }
    this.#models.endModel(file.cell);
    this.#header.finish();
    for (const bond of this.#connections.bonds) file.listedBonds.push(bond);

    const { firstUnreadableLine } = this.#atoms;
    if (firstUnreadableLine !== undefined) {
      file.warnings.push(
        `Line ${firstUnreadableLine}: an occupancy or B-factor is not a number; all such are NaN.`,
      );
    }
    if (
      file.models.some(({ cell }) => cell && JSON.stringify(cell) !== JSON.stringify(file.cell))
    ) {
      file.warnings.push(
        "The models have different cells: `cell` is the file's last, and `model(i).cell` each model's own.",
      );
    }
    return file;
  }

  #readAtom(line: string, lineNumber: number, isLast: boolean): void {
    if (line.length < SHORTEST_ATOM_RECORD && !line.includes('\t')) {
      const problem = isLast
        ? 'The file is cut off in the middle of an atom record.'
        : `The atom record ends at column ${line.length}, but coordinates fill columns 31 to 54.`;
      throw errorAtLine(isLast ? 'truncated' : 'parse', lineNumber, problem);
    }
    const identity = line.slice(12, 27);
    if (this.#followsEnd && this.#models.builder.count > 0) {
      // VMD ends each frame with END; so does each of several files joined into one.
      if (identity === this.#firstAtom) this.#models.endModel(this.#cellAtEnd);
      else this.#file.warnings.push(`Line ${lineNumber}: atoms after END were added to the model.`);
    }
    this.#followsEnd = false;
    this.#firstAtom ||= identity;
    this.#previousAtomLength = this.#lastAtomLength;
    this.#lastAtomLength = line.trimEnd().length;
    this.#models.builder.add(this.#atoms.read(line, lineNumber));
  }

  /** Many programs write no END, so its absence alone proves nothing. */
  #checkEnding(endsWithNewline: boolean): void {
    const { record, line, lineNumber } = this.#last;
    const atomCount = this.#models.builder.count;
    const firstModel = this.#file.models.at(0);
    const cutOff = (evidence: string): never => {
      throw errorAtLine('truncated', lineNumber, `The file is cut off: ${evidence}`);
    };

    if (atomCount === 0 && !firstModel) {
      const hasHeader = this.#hasSequence || Object.keys(this.#file.properties).length > 0;
      if (hasHeader && !this.#followsEnd) cutOff('it ends in the header, before any atom.');
      const problem = `The file has no ATOM or HETATM record; it ends with ${quote(line)}.`;
      throw errorAtLine('wrong-format', lineNumber, problem);
    }
    if (
      !endsWithNewline &&
      COORDINATE_RECORDS.some((name) => name !== line && name.startsWith(line))
    ) {
      cutOff('it ends in the middle of a record.');
    }
    if (!COORDINATE_RECORDS.includes(record)) return;

    // A charge makes a whole record two columns longer than its neighbours.
    if (
      !endsWithNewline &&
      record !== 'ANISOU' &&
      this.#lastAtomLength < this.#previousAtomLength - 2
    ) {
      cutOff('it ends in the middle of an atom record.');
    }
    if (firstModel && atomCount < firstModel.atoms.count) {
      cutOff(`its last model has ${atomCount} of ${firstModel.atoms.count} atoms.`);
    }
    if (!this.#hasSequence && !this.#isModelOpen) return;
    if (this.#hasSequence && record !== 'HETATM' && !line.includes('OXT')) {
      cutOff('it ends inside a chain. If that is meant, add an END line.');
    }
    this.#file.warnings.push(
      `Line ${lineNumber}: the file ends with no END record, so it may be cut off.`,
    );
  }
}

export async function read(text: string, context: ReadContext): Promise<StructureFile> {
  const reader = new PdbReader();
  const contentEnd = text.trimEnd().length;
  let lineNumber = 0;
  for (let start = 0; start < contentEnd;) {
    const newline = text.indexOf('\n', start);
    const end = newline === -1 ? text.length : newline;
    // Text pasted into a page or a program is often indented.
    const line = text.slice(start, end).trimStart();
    if (++lineNumber % LINES_PER_CHECKPOINT === 0) await context.checkpoint(start / text.length);
    try {
      if (line !== '') reader.readLine(line, lineNumber, end >= contentEnd);
    } catch (thrown) {
      context.recover(thrown);
    }
    start = end + 1;
  }
  return reader.finish(text.includes('\n', contentEnd), context);
}
