import type { AtomAddress, ResidueAddress, StructureFile } from '../../model/structure-file.js';
import { toUnitCell } from '../../model/unit-cell.js';
import { numberIn, textIn } from './atom-record.js';
import { OverflowCounter } from './overflow-counter.js';

const HELIX_CODE_BY_CLASS: Partial<Record<number, string>> = { 3: 'I', 5: 'G', 10: 'P' };
const CELL_COLUMNS = [
  [7, 15],
  [16, 24],
  [25, 33],
  [34, 40],
  [41, 47],
  [48, 54],
];
const RESIDUE_NUMBERS = new OverflowCounter(4);

function residueAt(line: string, chainColumn: number, numberColumn: number): ResidueAddress {
  return {
    chainId: textIn(line, chainColumn - 1, chainColumn),
    number: RESIDUE_NUMBERS.decode(line.slice(numberColumn - 1, numberColumn + 3)),
    insertionCode: textIn(line, numberColumn + 4, numberColumn + 4),
  };
}

function atomAt(line: string, nameColumn: number): AtomAddress {
  return {
    ...residueAt(line, nameColumn + 9, nameColumn + 10),
    name: textIn(line, nameColumn, nameColumn + 3),
    altLoc: textIn(line, nameColumn + 4, nameColumn + 4),
  };
}

/** The partner of a bond to a symmetry mate is not among the file's atoms. */
function joinsSymmetryMate(line: string): boolean {
  const [first, second] = [textIn(line, 60, 65), textIn(line, 67, 72)];
  return (first || '1555') !== (second || '1555');
}

function appendProperty(file: StructureFile, key: string, line: string): void {
  const text = textIn(line.replace(/^(.{72})\d\w{3} *\d+$/, '$1'), 11, 80);
  const isContinuation = Object.hasOwn(file.properties, key) && textIn(line, 8, 10) !== '';
  if (isContinuation) file.properties[key] += ` ${text}`;
  else if (text) file.properties[key] ??= text;
}

function readCell(file: StructureFile, line: string, lineNumber: number): void {
  const values = CELL_COLUMNS.map(([first, last]) => numberIn(line, first, last));
  if (values.some(Number.isNaN)) {
    file.warnings.push(
      `Line ${lineNumber}: the CRYST1 record is not six numbers, so it was ignored.`,
    );
    return;
  }
  file.cell = toUnitCell(values);
  file.spaceGroup = (file.cell && textIn(line, 56, 66)) || null;
}

/** Takes from a record what it says about the whole entry; other records are passed over. */
export function readHeaderRecord(
  file: StructureFile,
  record: string,
  line: string,
  lineNumber: number,
): void {
  switch (record) {
    case 'HEADER':
      if (/^\d\w{3}$/.test(textIn(line, 63, 66))) file.properties.id = textIn(line, 63, 66);
      break;
    case 'TITLE':
      appendProperty(file, 'title', line);
      file.hasPlddt ||= /\b(ALPHAFOLD|ESMFOLD)\b.*\bPREDICTION FOR\b/i.test(line);
      break;
    case 'EXPDTA':
      appendProperty(file, 'method', line);
      break;
    case 'REMARK': {
      const resolution = /^REMARK {3}2 RESOLUTION\. +([\d.]+)/.exec(line);
      if (resolution) file.properties.resolution = resolution[1];
      break;
    }
    case 'CRYST1':
      readCell(file, line, lineNumber);
      break;
    case 'HELIX': {
      const code = HELIX_CODE_BY_CLASS[numberIn(line, 39, 40)] ?? 'H';
      file.secondaryRanges.push({
        start: residueAt(line, 20, 22),
        end: residueAt(line, 32, 34),
        code,
      });
      break;
    }
    case 'SHEET':
      file.secondaryRanges.push({
        start: residueAt(line, 22, 23),
        end: residueAt(line, 33, 34),
        code: 'E',
      });
      break;
    case 'SSBOND':
      if (joinsSymmetryMate(line)) break;
      file.listedBonds.push({
        first: { ...residueAt(line, 16, 18), name: 'SG', altLoc: '' },
        second: { ...residueAt(line, 30, 32), name: 'SG', altLoc: '' },
        order: 1,
      });
      break;
    case 'LINK':
      if (joinsSymmetryMate(line)) break;
      file.listedBonds.push({ first: atomAt(line, 13), second: atomAt(line, 43), order: 1 });
      break;
  }
}
