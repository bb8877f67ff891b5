import { xUnitOf, yUnitOf } from '../../model/spectrum-units.js';
import { headerText, type Spectrum, type SpectrumKind } from '../../model/spectrum.js';
import { errorAtLine, quote } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { chemicalShifts } from './chemical-shift.js';
import { checkEdges, findDialect, findRuns, type Run } from './numeric-runs.js';
import { isPeakLibrary, readPeakLists } from './read-peak-lists.js';
import { inferKind, kindNamedIn } from './spectrum-kind.js';
import { withoutTextColumns } from './text-columns.js';
import { readPreamble, unitIn, type Preamble } from './text-preamble.js';

/** A run shorter than this share of the longest is part of a preamble or a footer. */
const LEAST_RUN_SHARE = 0.1;
/** The method is looked for in the preambles among so many of the first lines. */
const KIND_LINES = 100;

interface Curve {
  x: number[];
  y: number[];
  xName?: string;
  yName?: string;
}

function isMonotonic(values: number[]): boolean {
  const direction = Math.sign((values.findLast(Number.isFinite) ?? 0) - values[0]);
  return (
    direction !== 0 &&
    values.every((value, at) => at === 0 || !(direction * (value - values[at - 1]) < 0))
  );
}

/** Where x jumps back to its start, another spectrum begins. */
function splitAtRestarts(curve: Curve): Curve[] {
  const { x, y } = curve;
  const starts = [...x.keys()].filter((at) => x[at] === x[0] && (at === 0 || x[at - 1] !== x[0]));
  const parts = starts.map((start, at) => ({
    ...curve,
    x: x.slice(start, starts.at(at + 1)),
    y: y.slice(start, starts.at(at + 1)),
  }));
  const isSeries =
    parts.length > 0 && parts.every((part) => part.x.length > 2 && isMonotonic(part.x));
  return isSeries ? parts : [curve];
}

/** A later column is x if only its name has a unit of x. */
function withXFirst(columns: number[][], names: string[]): [number[][], string[]] {
  const at = names.findIndex((name) => xUnitOf(unitIn(name)));
  if (at < 1 || !isMonotonic(columns[at]) || (isMonotonic(columns[0]) && !yUnitOf(names[0])))
    return [columns, names];
  return [
    [columns[at], ...columns.toSpliced(at, 1)],
    [names[at], ...names.toSpliced(at, 1)],
  ];
}

function curvesIn(columns: number[][], names: string[]): Curve[] {
  const rowCount = columns[0].length;
  const firstRow = columns.map(([value]) => value);
  if (columns.length > 20 && columns.length > rowCount && rowCount > 1 && isMonotonic(firstRow))
    return columns[0]
      .slice(1)
      .map((_, row) => ({ x: firstRow, y: columns.map((column) => column[row + 1]) }));

  const isCounter = (column: number[]): boolean =>
    column[0] <= 1 && column.every((value, row) => value === column[0] + row);
  // A time or a place on the sample, which stays the same through each spectrum.
  const isTag = (column: number[]): boolean =>
    column.length > 2 && column[0] === column[1] && column[1] === column[2];
  let first = 0;
  while (
    columns.length - first > 2 &&
    (isTag(columns[first]) ||
      (isCounter(columns[first]) && isMonotonic(columns[first + 1]) && !xUnitOf(names[first])))
  )
    first++;

  const curves: Curve[] = [];
  let xAt = first;
  for (let at = first + 1; at < columns.length; at++) {
    // Some instruments repeat x before each y.
    const repeatsX =
      names.length > 0
        ? names[at] === names[first]
        : columns[at].every((value, row) => value === columns[first][row]);
    if (repeatsX && at === xAt + 2 && at < columns.length - 1) {
      xAt = at;
      continue;
    }
    const rows = [...columns[xAt].keys()].filter((row) => !Number.isNaN(columns[xAt][row]));
    const [x, y] = [columns[xAt], columns[at]].map((column) => rows.map((row) => column[row]));
    curves.push({ x, y, xName: names[xAt], yName: names[at] });
  }
  return curves.flatMap(splitAtRestarts);
}

/** In a profile, a peak spans many points; in a list of centroids, every third point is one. */
function areCentroids({ x, y }: Curve): boolean {
  const tops = y.filter((value, at) => value > y[at - 1] && value > y[at + 1]).length;
  const wideSteps = x.filter((value, at) => Math.abs(value - x[at - 1]) > 0.4).length;
  return (
    wideSteps > 0.5 * (x.length - 1) ||
    (tops > 0.25 * y.length && wideSteps > 0 && y.every((value) => value > 0))
  );
}

function toSpectrum(
  curve: Curve,
  preamble: Preamble,
  namedKind: SpectrumKind | undefined,
  isOneOfMany: boolean,
  warnings: string[],
): Spectrum {
  const { metadata } = preamble;
  const xUnit = preamble.xUnit ?? unitIn(curve.xName);
  // Among several columns, a name that is no unit is the sample's.
  const isSampleName =
    isOneOfMany &&
    curve.yName !== undefined &&
    !yUnitOf(curve.yName) &&
    unitIn(curve.yName) === curve.yName;
  const yUnit = preamble.yUnit ?? (isSampleName ? null : unitIn(curve.yName));
  const kind = inferKind(xUnit, yUnit, kindNamedIn(curve.xName ?? '') ?? namedKind);
  const [x, y] = [Float64Array.from(curve.x), Float64Array.from(curve.y)];
  const ppm = kind === 'nmr' ? chemicalShifts(x, xUnit, metadata, false) : undefined;
  const title =
    (isOneOfMany ? curve.yName : undefined) ??
    headerText(metadata, 'TITLE') ??
    headerText(metadata, 'NAME') ??
    '';
  return {
    kind,
    title,
    x,
    y,
    xUnit,
    yUnit,
    isSticks: kind === 'ms' && areCentroids(curve),
    metadata,
    warnings,
    ...(ppm && { ppm }),
  };
}

function checkCount(
  { lastLine }: Run,
  found: number,
  { count = found }: Preamble,
  lines: string[],
  warnings: string[],
): void {
  const problem = `The header gives ${count} points, but there are ${found}.`;
  const endsFile = lines.findLastIndex((line) => line.trim()) <= lastLine;
  if (found < count - (endsFile ? 0 : 2)) throw errorAtLine('truncated', lastLine + 1, problem);
  if (found !== count) warnings.push(problem);
  const decimalsOf = (line: string): number => /[.,](\d*)\s*$/.exec(line)?.[1].length ?? 0;
  const before = lines.slice(Math.max(lastLine - 10, 0), lastLine).map(decimalsOf);
  if (
    lastLine === lines.length - 1 &&
    before.length > 2 &&
    before.every((decimals) => decimals === before[0] && decimals > decimalsOf(lines[lastLine]))
  )
    warnings.push(
      `The last number, on line ${lastLine + 1}, is shorter than the others. The file may be cut off.`,
    );
}

export async function readTextSpectra(
  text: string,
  name: string,
  checkpoint: Checkpoint,
): Promise<Spectrum[]> {
  const written = text.split('\n');
  if (isPeakLibrary(written)) return readPeakLists(written);
  const lines = withoutTextColumns(written);
  const dialect = findDialect(lines);
  const runs = await findRuns(lines, dialect, checkpoint);
  const longest = runs.reduce((most, { columns }) => Math.max(most, columns[0].length), 0);
  if (longest < 2) {
    const first = lines.findIndex((line) => line.trim());
    throw errorAtLine(
      'wrong-format',
      first + 1,
      `The file is not JCAMP-DX or AB1, and has no columns of numbers; it begins ${quote(lines[first].trim())}.`,
    );
  }

  const spectra: Spectrum[] = [];
  let preambleStart = 0;
  let fileKind: SpectrumKind | undefined;
  for (const run of runs.filter(
    ({ columns }) => columns[0].length >= Math.max(LEAST_RUN_SHARE * longest, Math.min(longest, 3)),
  )) {
    checkEdges(run, lines, dialect);
    const above = lines.slice(preambleStart, run.firstLine);
    const preamble = readPreamble(above, run.columns.length, dialect);
    const curves = curvesIn(...withXFirst(run.columns, preamble.names));
    const warnings: string[] = [];
    checkCount(run, curves[0].x.length, preamble, lines, warnings);
    fileKind ??= kindNamedIn(above.slice(0, Math.max(KIND_LINES - preambleStart, 0)).join('\n'));
    const namedKind =
      kindNamedIn(headerText(preamble.metadata, 'DATA TYPE') ?? '') ??
      fileKind ??
      kindNamedIn(name);
    for (const curve of curves)
      spectra.push(toSpectrum(curve, preamble, namedKind, curves.length > 1, warnings));
    preambleStart = run.lastLine + 1;
  }
  return spectra;
}
