import type { Table } from '../../model/table.js';
import { errorAtLine, oneOf, quote } from '../../runtime/errors.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { describeMarkup } from '../markup.js';
import type { FileRequest } from '../source.js';
import { decodeText, lineNumberAt } from '../text.js';
import { DATE_ORDERS, DECIMAL_MARKS, type TableSettings } from './raw-table.js';
import { typeColumns } from './type-columns.js';

const FORMATS = ['csv', 'tsv', 'txt', 'json', 'jsonl', 'ndjson'] as const;
const HEAD_LENGTH = 4096;
/** `[Data]` or `[mm],[kg]` starts a text file, not a JSON list. */
const JSON_START = /^(\{\s*("|\}|$)|\[\s*([[{"\]]|-?\d[\d.eE+-]*\s*[,\]]|null|NaN|$))/;
const JSON_LEAD_IN = /^(?:(?:\/\/.*|```.*|\/\*[^]*?\*\/)\s*)+/;
/** A header may hold a `<`, but a page holds no delimited line of plain cells. */
const DOCUMENT_START = /^(<[!?]|<(html|head|body|h1|table|svg)\b|[^<])/i;

export async function parseTable(
  { content, format, settings }: FileRequest<TableSettings>,
  checkpoint: Checkpoint,
): Promise<Table> {
  const dateOrder = oneOf(settings.dateOrder ?? 'auto', DATE_ORDERS, 'date order');
  const decimal = oneOf(settings.decimal ?? 'auto', DECIMAL_MARKS, 'decimal mark');
  const requested = format ? oneOf(format, FORMATS, 'format') : undefined;
  const warnings: string[] = [];
  const { encoding } = settings;
  // Composing accents makes one label of the two ways in which systems save it.
  const text = (
    await decodeText(content, stage(checkpoint, 0, 0.1), { encoding, warnings })
  ).normalize();
  const start = text.search(/\S/);
  const head = text.slice(start, start + HEAD_LENGTH);
  const refusal = (problem: string) =>
    errorAtLine('wrong-format', lineNumberAt(text, start), problem);

  const markup = DOCUMENT_START.test(head) && describeMarkup(head);
  if (markup) throw refusal(`The file is ${markup}, not a table.`);

  const isJson = requested
    ? requested.includes('json')
    : JSON_START.test(head.replace(JSON_LEAD_IN, ''));
  const raw = isJson
    ? (await import('./json-table.js')).findJsonTable(text)
    : await (
        await import('./delimited-table.js')
      ).findDelimitedTable(text, stage(checkpoint, 0.1, 0.5));
  if (!isJson && raw.rowCount === 0 && raw.columns.length < 2) {
    const advice = /^\S+\.(csv|tsv|json|gz)\s*$/i.test(head)
      ? " A string is taken as the file's text; to fetch it, pass a URL object."
      : '';
    throw refusal(`The file holds no table; it begins ${quote(head.split('\n', 1)[0])}.${advice}`);
  }
  raw.warnings.unshift(...warnings);
  return typeColumns(raw, { dateOrder, decimal }, stage(checkpoint, 0.5, 1));
}
