// What the lines above an export's numbers say about them.
import { xUnitOf, yUnitOf } from '../../model/spectrum-units.js';
import { headerNumber, headerText } from '../../model/spectrum.js';
import { splitFields, type Dialect } from './numeric-runs.js';

const MOST_SETTINGS = 500;
const JCAMP_LABEL = /^\s*##[^=]*=/;
const COUNT_LABEL =
  /^(npoints|num(ber)?\.? ?(of )?(data ?)?(points|peaks)|num|number of pixels in( processed)? spectrum|(data )?points)$/i;

export interface Preamble {
  metadata: Record<string, string>;
  /** One for each column, or none. */
  names: string[];
  xUnit?: string;
  yUnit?: string;
  count?: number;
}

/** The unit in "Wavelength (nm)" or "Energy / eV", or else the whole name. */
export function unitIn(name: string | undefined): string | null {
  if (!name || /^[xy]$/i.test(name)) return null;
  const unit = /[([（]([^()[\]（）]+)[)\]）]$|\s\/\s?(\S+)$/.exec(name);
  const inner = unit?.at(1) ?? unit?.at(2);
  // In "Transmittance (%)" and "Absorbance (a.u.)" it is the name that tells what y is.
  return !inner || (yUnitOf(name) && !yUnitOf(inner)) ? name : inner.trim();
}

function readSettings(lines: string[]): Record<string, string> {
  const settings = lines.slice(0, MOST_SETTINGS).flatMap((line) => {
    const match = /^[#%"\s]*([a-z][^:=\t,;]{0,60}?)["\s]*[:=\t,;]["\s]*(.*?)["\s,;]*$/i.exec(
      line.slice(0, 1000),
    );
    return match ? [[match[1], match[2]] as const] : [];
  });
  return Object.fromEntries(settings);
}

/** Up to two lines up, since a row of units or a rule may come between. */
function findNames(
  lines: string[],
  width: number,
  { separator }: Dialect,
): { names: string[]; line: number } {
  const filled = [...lines.keys()]
    .filter((index) => /[\p{L}%]/u.test(lines[index]) && !JCAMP_LABEL.test(lines[index]))
    .slice(-2)
    .reverse();
  for (const line of filled) {
    const text = lines[line].replace(/^\s*(#+|\/\/)/, '');
    for (const pattern of [separator, /\t|\s{2,}/, /[,;]/, /\s+(?![([/])|(?<=[)\]])\s/]) {
      const names = splitFields(text, pattern);
      const isHeader =
        names.length === width && !/[:=]$|^[>[]/.test(names[0]) && !/^[+-]?[\d.,]+$/.test(names[1]);
      if (isHeader && (line === filled[0] || xUnitOf(names[0]))) return { names, line };
    }
  }
  return { names: [], line: -1 };
}

/** Perkin Elmer's ASCII export has its units and count at fixed places after #GR. */
function readPerkinElmer(lines: string[]): Partial<Preamble> {
  const at = lines.findIndex((line) => line.trim() === '#GR');
  if (at < 0 || !lines[0].startsWith('PE ')) return {};
  return {
    xUnit: lines.at(at + 1)?.trim(),
    yUnit: lines.at(at + 2)?.trim(),
    count: parseFloat(lines[at + 7]) || undefined,
    names: [],
  };
}

export function readPreamble(lines: string[], width: number, dialect: Dialect): Preamble {
  const { names, line } = findNames(lines, width, dialect);
  const isSetting = /^[xy] ?units?$/i.test(names[0] ?? '') || COUNT_LABEL.test(names[0] ?? '');
  const metadata = readSettings(lines.filter((_, index) => index !== line || isSetting));
  const countLabel = Object.keys(metadata).find((label) => COUNT_LABEL.test(label));
  const setting = (...labels: string[]): string | undefined =>
    labels.map((label) => headerText(metadata, label)).find(Boolean);
  return {
    metadata,
    names: isSetting ? [] : names,
    xUnit: setting('XUNITS', 'XUNIT', 'AxisUnit[1]'),
    yUnit: setting('YUNITS', 'YUNIT', 'AxisUnit[0]'),
    count: countLabel ? headerNumber(metadata, countLabel) : undefined,
    ...readPerkinElmer(lines),
  };
}
