// The MSP format of mass spectral libraries: settings, a count, and that many pairs in free layout.
import { checkPointCount } from '../../model/point-limit.js';
import { headerText, type Spectrum } from '../../model/spectrum.js';
import { errorAtLine } from '../../runtime/errors.js';
import { parseNumber } from '../numbers.js';
import { readPreamble } from './text-preamble.js';

const PEAK_COUNT_LINE = /^(num ?peaks|num)\s*:\s*(\d+)\s*$/i;
const PEAK_LINE = /^\s*(\(\s*)?\d/;
const LONGEST_PREAMBLE_LINES = 200;

export const isPeakLibrary = (lines: string[]): boolean =>
  lines.slice(0, LONGEST_PREAMBLE_LINES).some((line) => PEAK_COUNT_LINE.test(line));

/** A peak may have a remark in quotes. */
const numbersIn = (line: string): number[] =>
  line
    .replace(/"[^"]*"/g, '')
    .match(/[^\s,;:()]+/g)
    ?.map((word) => parseNumber(word)) ?? [];

export function readPeakLists(lines: string[]): Spectrum[] {
  const spectra: Spectrum[] = [];
  let [start, pointCount] = [0, 0];
  for (const [index, line] of lines.entries()) {
    const count = Number(PEAK_COUNT_LINE.exec(line)?.[2]);
    if (Number.isNaN(count)) continue;
    const { metadata } = readPreamble(lines.slice(start, index), 0, {
      separator: /\t/,
      decimal: 'point',
    });
    checkPointCount((pointCount += count));
    start = index + 1;
    while (PEAK_LINE.test(lines.at(start) ?? '')) start++;
    const numbers = lines.slice(index + 1, start).flatMap(numbersIn);
    if (numbers.length !== 2 * count || numbers.some(Number.isNaN))
      throw errorAtLine(
        numbers.length < 2 * count ? 'truncated' : 'parse',
        start,
        `The header gives ${count} peaks, but what follows is not that many pairs of numbers.`,
      );
    const [x, y] = [0, 1].map((side) =>
      Float64Array.from(numbers.filter((_, at) => at % 2 === side)),
    );
    spectra.push({
      kind: 'ms',
      title: headerText(metadata, 'NAME') ?? '',
      x,
      y,
      xUnit: null,
      yUnit: null,
      isSticks: true,
      metadata,
      warnings: [],
    });
  }
  return spectra;
}
