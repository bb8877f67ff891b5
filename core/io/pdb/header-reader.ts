// The header's records that run over several lines: operators, assemblies, sequences and their sources.
import { transformOfRows, type Transform } from '../../math/transform.js';
import type { DatabaseReference } from '../../model/annotations.js';
import type { StructureFile } from '../../model/structure-file.js';
import { unusualFrame } from '../../model/unit-cell.js';
import { wordsOf } from '../lines.js';
import { numberIn, textIn } from './atom-record.js';
import { readHeaderRecord } from './header-records.js';

const MATRIX_NUMBER = /-?\d*\.\d+/g;

/** Gathers the three rows of an operator. */
class MatrixRows {
  #values: number[] = [];

  /** Returns the operator once it has its last row. */
  add(row: number, text: string): Transform | undefined {
    if (row === 1) this.#values = [];
    this.#values.push(...(text.match(MATRIX_NUMBER)?.map(Number) ?? []));
    return row === 3 && this.#values.length === 12 ? transformOfRows(this.#values) : undefined;
  }
}

export class HeaderReader {
  readonly #file: StructureFile;
  readonly #rows = new MatrixRows();
  readonly #assemblies: {
    id: string;
    description: string;
    rules: { subchainIds: string[]; transforms: Transform[] }[];
  }[] = [];
  readonly #sequences = new Map<string, string[]>();
  readonly #references: DatabaseReference[] = [];
  #toFractional: Transform | undefined;

  constructor(file: StructureFile) {
    this.#file = file;
  }

  read(record: string, line: string, lineNumber: number): void {
    const operatorOf = (row: string, start: number): Transform | undefined => {
      const operator = this.#rows.add(Number(row), line.slice(start, 70));
      if (!operator && row === '3')
        this.#file.warnings.push(
          `Line ${lineNumber}: the operator is not twelve numbers, so it was ignored.`,
        );
      return operator;
    };
    if (/^MTRIX[123]/.test(record)) {
      const operator = operatorOf(record[5], 10);
      if (operator)
        (this.#file.notes.ncsOperators ??= []).push({
          ...operator,
          isGiven: textIn(line, 60, 60) === '1',
        });
    } else if (/^SCALE[123]/.test(record)) {
      this.#toFractional = operatorOf(record[5], 10);
    } else if (/^REMARK 350 +BIOMT[123]/.test(line)) {
      const row = line.indexOf('BIOMT') + 5;
      const operator = operatorOf(line[row], row + 1);
      if (operator) this.#assemblies.at(-1)?.rules.at(-1)?.transforms.push(operator);
    } else if (line.startsWith('REMARK 350')) {
      this.#readAssemblyRemark(textIn(line, 11, 72));
    } else if (record === 'SEQRES') {
      const names = this.#sequences.get(textIn(line, 11, 12)) ?? [];
      names.push(...wordsOf(textIn(line, 20, 70)));
      this.#sequences.set(textIn(line, 11, 12), names);
    } else if (record.startsWith('DBREF')) {
      this.#readReference(record, line);
    } else {
      readHeaderRecord(this.#file, record, line, lineNumber);
    }
  }

  /** Call once the models are read. */
  finish(): void {
    const file = this.#file;
    file.notes.assemblies = this.#assemblies.filter(({ rules }) =>
      rules.some(({ transforms }) => transforms.length > 0),
    );
    file.notes.sequences = Array.from(this.#sequences, ([chainId, residueNames]) => ({
      chainId,
      residueNames,
    }));
    file.notes.databaseReferences = this.#references;
    const cellFrame = unusualFrame(file.cell, this.#toFractional);
    if (cellFrame) for (const model of file.models) model.cellFrame = cellFrame;
  }

  #readAssemblyRemark(text: string): void {
    const [label, value = ''] = text.split(/: */);
    const assembly = this.#assemblies.at(-1);
    const chainIds = value.match(/[^\s,]+/g)?.map((id) => (id === 'NULL' ? '' : id)) ?? [];
    if (label === 'BIOMOLECULE') this.#assemblies.push({ id: value, description: '', rules: [] });
    else if (label === 'APPLY THE FOLLOWING TO CHAINS')
      assembly?.rules.push({ subchainIds: chainIds, transforms: [] });
    else if (label === 'AND CHAINS') assembly?.rules.at(-1)?.subchainIds.push(...chainIds);
    else if (assembly && /DETERMINED (BIOLOGICAL|QUATERNARY)/.test(label))
      assembly.description ||= value.toLowerCase();
  }

  /** DBREF1 and DBREF2 share what does not fit in one DBREF. */
  #readReference(record: string, line: string): void {
    const first = record === 'DBREF2' ? this.#references.pop() : undefined;
    if (first) {
      this.#references.push({
        ...first,
        accession: textIn(line, 19, 40),
        databaseRange: [numberIn(line, 46, 55), numberIn(line, 58, 67)],
      });
      return;
    }
    this.#references.push({
      chainId: textIn(line, 12, 13),
      database: textIn(line, 27, 32),
      accession: textIn(line, 34, 41),
      name: record === 'DBREF1' ? textIn(line, 48, 67) : textIn(line, 43, 54),
      range: [numberIn(line, 15, 18), numberIn(line, 21, 24)],
      databaseRange: [numberIn(line, 56, 60), numberIn(line, 63, 67)],
    });
  }
}
