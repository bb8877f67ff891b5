// JCAMP-DX (McDonald and Wilks 1988, Appl. Spectrosc. 42, 151) as labelled records in nested blocks.
import { simplifyLabel } from '../../model/spectrum.js';

export interface LabelledRecord {
  /** As written, and simplified. */
  label: string;
  key: string;
  /** Counted from 1. */
  line: number;
  /** What follows the `=`, and each line after it, without comments. */
  lines: string[];
}

export interface Block {
  records: LabelledRecord[];
  isEnded: boolean;
  /** Of the blocks that a LINK block holds. */
  childCount: number;
}

export const valueOf = ({ lines }: LabelledRecord): string =>
  lines
    .map((line) => line.trim())
    .join('\n')
    .trim();

export const findRecord = (records: LabelledRecord[], key: string): LabelledRecord | undefined =>
  records.findLast((record) => record.key === key);

const isLink = ({ records }: Block): boolean =>
  records.some(
    (record) =>
      record.key === 'BLOCKS' || (record.key === 'DATATYPE' && /link/i.test(record.lines[0])),
  );

function withoutComment(line: string): string {
  const start = line.indexOf('$$');
  return start < 0 ? line : line.slice(0, start);
}

/** In the order in which they start. */
export function splitBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  const open: Block[] = [];
  let record: LabelledRecord | undefined;
  for (const [index, written] of text.split('\n').entries()) {
    const line = withoutComment(written);
    const start = /^\s*##([^=]*)=?/.exec(line);
    if (!start) {
      record?.lines.push(line);
      continue;
    }
    const label = start[1].trim();
    record = {
      label,
      key: simplifyLabel(label),
      line: index + 1,
      lines: [line.slice(start[0].length)],
    };
    if (record.key === 'END') {
      const ended = open.pop();
      if (ended) ended.isEnded = true;
      continue;
    }
    let block = open.at(-1);
    if (!block || (record.key === 'TITLE' && findRecord(block.records, 'TITLE'))) {
      // Only a LINK block holds others, so any other has merely lost its END.
      if (block && !isLink(block)) open.splice(-1)[0].isEnded = true;
      const parent = open.at(-1);
      if (parent) parent.childCount++;
      block = { records: [], isEnded: false, childCount: 0 };
      blocks.push(block);
      open.push(block);
    }
    block.records.push(record);
  }
  return blocks;
}
