import type { Checkpoint } from '../../runtime/progress.js';
import type { Cell, Sheet } from '../figure.js';

const ROWS_PER_PART = 5000;
/** Also after a semicolon or a tab, where a spreadsheet in another locale would start a new cell. */
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠]|[\t\r])/g;

/** An apostrophe keeps text from being run as a formula (OWASP, "CSV Injection"). */
function writeCell(cell: Cell): string {
  if (cell === null || Number.isNaN(cell)) return '';
  if (typeof cell === 'number') return String(cell);
  const safe = cell.replace(FORMULA_START, "'");
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export async function writeCsv(
  { header, rowCount, rows }: Sheet,
  checkpoint: Checkpoint,
): Promise<Blob> {
  const writeRow = (cells: Cell[]): string => `${cells.map(writeCell).join(',')}\r\n`;
  // Excel takes a file with no byte-order mark for the system's code page.
  const parts: BlobPart[] = ['\ufeff', writeRow(header)];
  let [text, count] = ['', 0];
  for (const row of rows) {
    text += writeRow(row);
    if (++count % ROWS_PER_PART > 0) continue;
    parts.push(new Blob([text]));
    text = '';
    await checkpoint(count / rowCount);
  }
  return new Blob([...parts, text], { type: 'text/csv' });
}
