// MDL molfiles and SD files, after BIOVIA's "CTfile Formats".
import { emptyStructureFile, type StructureFile } from '../../model/structure-file.js';
import { Lines } from '../lines.js';
import type { ReadContext } from '../strictness.js';
import { readV2000 } from './read-v2000.js';
import { readV3000 } from './read-v3000.js';

const GREATER_THAN = 62;
const HEADER_LINES = 3;
/** Blank lines get added to and trimmed from a header, so its end is told by the counts that follow. */
const MOST_HEADER_LINES = 8;
const VERSION = /^[ \d]{6}.*V[23]000\s*$/i;
const FIELD_HEADER = /^> +<[^>]+>( +\(\d+\))?$/;

/** A record ends with its `$$$$` line. */
export function findRecordEnds(text: string): number[] {
  const ends: number[] = [];
  // The search for one rare character is far faster than that for four.
  for (let at = text.indexOf('$'); at !== -1; at = text.indexOf('$', at)) {
    const newline = text.indexOf('\n', at);
    if (newline === -1) break;
    if (text.slice(text.lastIndexOf('\n', at) + 1, newline).trim() === '$$$$')
      ends.push(newline + 1);
    at = newline;
  }
  return ends;
}

/** Leaves `lines` on the counts. */
function readHeader(lines: Lines, text: string): string[] {
  const found = text.split('\n', MOST_HEADER_LINES).findIndex((line) => VERSION.test(line));
  const header: string[] = [];
  while (header.length < (found < 0 ? HEADER_LINES : found))
    header.push(lines.expect('its counts of atoms and bonds'));
  lines.expect('its counts of atoms and bonds');
  return ['', '', '', ...header].slice(-HEADER_LINES);
}

function fieldNameIn(line: string): string {
  const start = line.indexOf('<');
  // This is much faster than `lastIndexOf`.
  let end = line.length - 1;
  while (line.charCodeAt(end) !== GREATER_THAN) end--;
  return start >= 0 && end > start ? line.slice(start + 1, end) : line.slice(1).trim();
}

function readDataFields(lines: Lines, warnings: string[]): Record<string, string> {
  const fields: Record<string, string> = {};
  let name: string | undefined;
  let [value, separator] = ['', ''];
  let isAfterBlank = true;
  const endField = (): void => {
    // Assignment would take this one name for the object's prototype.
    if (name === '__proto__')
      Object.defineProperty(fields, name, {
        value,
        enumerable: true,
        writable: true,
        configurable: true,
      });
    else if (name !== undefined) fields[name] = value;
  };
  let isClosed = false;
  while (lines.hasMore) {
    const line = lines.next().trimEnd();
    isClosed = line === '$$$$';
    if (isClosed) break;
    if (line === '') {
      if (separator) separator += '\n';
    } else if (line.charCodeAt(0) === GREATER_THAN && (isAfterBlank || FIELD_HEADER.test(line))) {
      endField();
      name = fieldNameIn(line);
      // A repeated field goes on with the first one's value.
      separator = Object.hasOwn(fields, name) ? '\n' : '';
      value = separator && fields[name];
    } else if (name === undefined) {
      throw lines.unexpected('a data field, or the "$$$$" that parts two records');
    } else {
      value += separator + line;
      separator = '\n';
    }
    isAfterBlank = line === '';
  }
  endField();
  if (name !== undefined && !isClosed)
    warnings.push(lines.remark('the record has no "$$$$" after its data, so it may be cut off.'));
  return fields;
}

function hasDepth(positions: Float64Array): boolean {
  for (let offset = 2; offset < positions.length; offset += 3)
    if (positions[offset] !== 0) return true;
  return false;
}

/** Text that was pasted into a program is often indented, which its last line shows. */
function withoutIndent(text: string): string {
  const indent =
    text[text.indexOf('M  END') - 1] === '\n' ? undefined : /^([ \t]+)M {2}END/m.exec(text)?.[1];
  if (!indent) return text;
  return text
    .split('\n')
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
    .join('\n');
}

/** Reads one record. */
export function read(written: string, context: ReadContext): StructureFile {
  const file = emptyStructureFile();
  const text = withoutIndent(written);
  const lines = new Lines(text);
  const [title, program, comment] = readHeader(lines, text);
  const table = /V3000/i.test(lines.line)
    ? readV3000(lines, context)
    : readV2000(lines, context, file.warnings);
  table.molfile.comment = comment.trim();
  const model = table.toModel(file.warnings);
  model.title = title.trim();
  model.isFlat = table.elements.length > 1 && !hasDepth(table.positions) && !program.includes('3D');
  if (table.elements.length > 1 && !table.positions.some(Boolean))
    file.warnings.push('The record has no coordinates: all are zero.');
  file.properties = readDataFields(lines, file.warnings);
  file.models.push(model);
  return file;
}
