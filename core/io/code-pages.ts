import { LabtagsError, quote } from '../runtime/errors.js';

const SAMPLE_BYTES = 1_000_000;

/** In Western text an accented letter stands among plain ones; other scripts fill whole words. */
function guessCodePage(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const high: number[] = [];
  const leads: number[] = [];
  let [runLength, inWords] = [0, 0];
  for (const byte of sample) {
    runLength = byte >= 0x80 ? runLength + 1 : 0;
    if (runLength > 0) high.push(byte);
    if (runLength % 2 === 1) leads.push(byte);
    if (runLength >= 3) inWords++;
  }
  const shareOf = (list: number[], from: number, to: number): number =>
    list.filter((byte) => byte >= from && byte <= to).length / list.length;
  const decode = (encoding: string): string =>
    new TextDecoder(encoding).decode(sample, { stream: true });
  const fits = (encoding: string): boolean => !decode(encoding).includes('\ufffd');

  const japanese = decode('shift_jis');
  const hasKana = /[\u3041-\u30fc]{2}/.test(japanese);
  const isKanji = inWords > 0 && shareOf(leads, 0x81, 0x9f) > 0.6;
  if ((hasKana || isKanji) && !japanese.includes('\ufffd')) return 'shift_jis';
  if (inWords < 0.15 * high.length) return 'windows-1252';
  // Small Cyrillic letters lie above the lead bytes of common Hangul and Han characters.
  if (shareOf(leads, 0xe0, 0xff) < 0.3) {
    if (shareOf(leads, 0xa1, 0xc8) === 1 && fits('euc-kr')) return 'euc-kr';
    if (fits('gbk')) return 'gbk';
  }
  return 'windows-1251';
}

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    throw new LabtagsError(
      'invalid-argument',
      `Unknown encoding ${quote(encoding)}. Use a name such as utf-8, windows-1250 or shift_jis.`,
    );
  }
}

/** For bytes that are not valid UTF-8. `doubt` says what was assumed. */
export function decodeLegacy(bytes: Uint8Array): { text: string; doubt: string } {
  const sample = decodeAs(bytes.subarray(0, SAMPLE_BYTES), 'utf-8');
  const badCount = sample.match(/\ufffd/g)?.length ?? 0;
  const goodCount = sample.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  if (goodCount > 2 * badCount) {
    return {
      text: decodeAs(bytes, 'utf-8'),
      doubt: 'Some bytes are not UTF-8, and show as \ufffd.',
    };
  }
  const encoding = guessCodePage(bytes);
  return {
    text: decodeAs(bytes, encoding),
    doubt: `The file is not UTF-8, and is read as ${encoding}. If its letters look wrong, set encoding.`,
  };
}
