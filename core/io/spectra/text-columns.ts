// Takes columns of remarks, names or dates, and empty ones, out of a table of numbers.
import { readNumber } from '../table/cell-numbers.js';

const SEPARATORS = ['\t', ';', ','];
const SAMPLE_LINES = 50;
const LEAST_TABLE_SHARE = 0.6;

function split(line: string, separator: string): string[] {
  if (!line.includes('"')) return line.split(separator);
  const fields = [''];
  let isQuoted = false;
  for (const character of line) {
    if (character === '"') isQuoted = !isQuoted;
    if (character === separator && !isQuoted) fields.push('');
    else fields[fields.length - 1] += character;
  }
  return fields;
}

const isNumber = (field: string): boolean =>
  !/\S\s+\S/.test(field) && !Number.isNaN(readNumber(field.replaceAll('"', '').trim(), 'point'));

/** Not "5 2", which is what numbers with decimal commas leave between their commas. */
const isText = (field: string): boolean =>
  !/^[\d\s.,;+e-]*\d$/i.test(field.trim()) || !/\d[\s;]/.test(field.trim());

function numericColumns(lines: string[], separator: string, width: number): boolean[] {
  const hasNumbers = Array.from({ length: width }, () => false);
  for (const line of lines) {
    const fields = split(line, separator);
    if (fields.length !== width) continue;
    for (const [column, field] of fields.entries())
      hasNumbers[column] ||= isNumber(field) || !isText(field);
    if (hasNumbers.every(Boolean)) break;
  }
  return hasNumbers;
}

/** Lines keep their places, so that errors still name the right one. */
export function withoutTextColumns(lines: string[]): string[] {
  const filled = lines.filter((line) => line.trim());
  const stride = Math.ceil(filled.length / SAMPLE_LINES);
  const sample = filled.filter((_, index) => index % stride === 0);
  for (const separator of SEPARATORS) {
    const widths = sample.map((line) => split(line, separator).length);
    const width = widths.toSorted((a, b) => a - b)[widths.length >> 1];
    if (
      width < 2 ||
      widths.filter((other) => other === width).length < LEAST_TABLE_SHARE * widths.length
    )
      continue;
    const isRow = (line: string): boolean => split(line, separator).filter(isNumber).length > 1;
    const firstRow = lines.findIndex(
      (line) => isRow(line) && split(line, separator).length === width,
    );
    if (firstRow < 0) return lines;
    const keeps = numericColumns(lines.slice(firstRow), separator, width);
    if (keeps.every(Boolean)) return lines;
    return lines.map((line) => {
      const fields = split(line, separator);
      return fields.length === width
        ? fields.filter((_, column) => keeps[column]).join(separator)
        : line;
    });
  }
  return lines;
}
