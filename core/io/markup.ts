import { quote } from '../runtime/errors.js';

/** Names what a server or an editor often gives in place of a data file. `start` is its first text. */
export function describeMarkup(start: string): string | undefined {
  if (/^<[!?a-z]/i.test(start)) {
    if (!/<(!doctype html|html|head|body|title|h1|table)\b/i.test(start)) return 'XML';
    const title = /<title>([^<]+)/i.exec(start)?.[1].trim();
    return title ? `an HTML page titled ${quote(title)}` : 'an HTML page';
  }
  if (start.startsWith('{\\rtf')) return 'rich text (RTF)';
  return start.startsWith('version https://git-lfs') ? 'a Git LFS pointer' : undefined;
}
