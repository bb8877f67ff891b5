import { checkPointCount } from '../../model/point-limit.js';
import { headerText, leadingNumber, type Spectrum } from '../../model/spectrum.js';
import { errorAtLine, LabtagsError, quote } from '../../runtime/errors.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { lineNumberAt } from '../text.js';
import { chemicalShifts } from './chemical-shift.js';
import {
  findRecord,
  splitBlocks,
  valueOf,
  type Block,
  type LabelledRecord,
} from './jcamp-records.js';
import {
  readAssignments,
  readEvenTable,
  readPairTable,
  type Points,
  type TableHeader,
} from './jcamp-tables.js';
import { inferKind, kindNamedIn } from './spectrum-kind.js';

/** A block that has several of these is read for the first. */
const TABLE_KEYS = ['XYDATA', 'XYPOINTS', 'PEAKTABLE', 'PEAKASSIGNMENTS'];
const LONGEST_HEADER_VALUE = 10_000;
/** Of the range of y. */
const HEADER_TOLERANCE = 0.02;

/** A table with what its header says, whether it is a block's own or a page of NTUPLES. */
interface Page {
  table: LabelledRecord;
  header: TableHeader;
  xUnit: string | null;
  yUnit: string | null;
  stated: Record<string, number | undefined>;
  name: string;
  isImaginary: boolean;
}

function textOf(records: LabelledRecord[], key: string): string | undefined {
  const record = findRecord(records, key);
  return record && valueOf(record);
}

/** A factor that cannot be read would silently scale all of the data. */
function factorOf(text: string | undefined, record: LabelledRecord | undefined): number {
  const factor = text ? leadingNumber(text) : 1;
  if (factor === undefined || factor === 0)
    throw errorAtLine(
      'parse',
      record?.line ?? 1,
      `The factor ${quote(text ?? '')} is no usable number.`,
    );
  return factor;
}

function plainPage(records: LabelledRecord[]): Page[] {
  const table = TABLE_KEYS.map((key) => findRecord(records, key)).find(
    (record) => record && record.lines.slice(1).some((line) => line.trim()),
  );
  const empty = TABLE_KEYS.slice(0, 2)
    .map((key) => findRecord(records, key))
    .find(Boolean);
  if (!table && empty) throw errorAtLine('truncated', empty.line, 'The table has no data.');
  if (!table) return [];
  // A second table, such as the peaks of a spectrum, may bring a count of its own.
  const own = [
    ...records.filter(({ line }) => line > table.line),
    ...records.filter(({ line }) => line < table.line),
  ];
  const number = (key: string): number | undefined => leadingNumber(textOf(own, key));
  const factor = (key: string): number => factorOf(textOf(own, key), findRecord(own, key));
  return [
    {
      table,
      header: {
        count: number('NPOINTS'),
        firstX: number('FIRSTX'),
        lastX: number('LASTX'),
        deltaX: number('DELTAX'),
        xFactor: factor('XFACTOR'),
        yFactor: factor('YFACTOR'),
      },
      xUnit: textOf(own, 'XUNITS') ?? null,
      yUnit: textOf(own, 'YUNITS') ?? null,
      stated: { FIRSTY: number('FIRSTY'), MINY: number('MINY'), MAXY: number('MAXY') },
      name: '',
      isImaginary: false,
    },
  ];
}

/** The symbols in `(X++(R..R))` or `(XY..XY)`. */
function symbolsOf(table: LabelledRecord): { x: string; y: string; group?: string } {
  const list = table.lines[0].toUpperCase().replace(/\s/g, '');
  const even = /^\((\w+)\+\+\((\w+)\.+\w+\)\)/.exec(list);
  if (even) return { x: even[1], y: even[2] };
  const group =
    /^\(([A-Z]{2,5})(\.+\1)?\)/.exec(list)?.[1] ??
    (list === '' && table.key !== 'XYDATA' ? 'XY' : undefined);
  if (!group)
    throw errorAtLine(
      'parse',
      table.line,
      `The layout ${quote(table.lines[0].trim())} is not one that JCAMP-DX defines.`,
    );
  return { x: group[0], y: group[1], group };
}

function ntuplePages(records: LabelledRecord[]): Page[] {
  const firstPage = records.findIndex(({ key }) => key === 'PAGE');
  const common = records.slice(0, Math.max(firstPage, 0));
  const pages: Page[] = [];
  let own = [...common];
  for (const record of records.slice(Math.max(firstPage, 0))) {
    if (record.key === 'PAGE') own = [...common];
    own.push(record);
    if (record.key !== 'DATATABLE') continue;
    const listOf = (key: string): string[] =>
      textOf(own, key)
        ?.split(',')
        .map((field) => field.trim()) ?? [];
    const symbols = symbolsOf(record);
    const [x, y] = [symbols.x, symbols.y].map((symbol) =>
      listOf('SYMBOL').findIndex((listed) => listed.toUpperCase() === symbol),
    );
    if (x < 0 || y < 0)
      throw errorAtLine('parse', record.line, 'The table uses a symbol that SYMBOL does not list.');
    const number = (key: string, column: number): number | undefined =>
      leadingNumber(listOf(key)[column]);
    const factor = (column: number): number =>
      factorOf(listOf('FACTOR')[column], findRecord(own, 'FACTOR'));
    const name = textOf(own, 'PAGE')?.replace(/\s*=\s*/, ' = ') ?? '';
    pages.push({
      table: record,
      header: {
        count:
          leadingNumber(textOf(own, 'NPOINTS')) ??
          (symbols.group ? undefined : number('VARDIM', x)),
        firstX: number('FIRST', x),
        lastX: number('LAST', x),
        xFactor: factor(x),
        yFactor: factor(y),
      },
      xUnit: listOf('UNITS')[x] || null,
      yUnit: listOf('UNITS')[y] || null,
      stated: {},
      name: name.startsWith('N =') ? '' : name,
      isImaginary: symbols.y === 'I' || /imag/i.test(listOf('VARNAME')[y] ?? ''),
    });
  }
  return pages;
}

function readPoints(
  { table, header }: Page,
  warnings: string[],
  checkpoint: Checkpoint,
): Points | Promise<Points> {
  const { group } = symbolsOf(table);
  if (!group) return readEvenTable(table, header, warnings, checkpoint);
  return (group.endsWith('A') ? readAssignments : readPairTable)(table, group, header, warnings);
}

function compareWithHeader({ stated }: Page, y: Float64Array, warnings: string[]): void {
  const [min, max] = [Math.min, Math.max].map((pick) =>
    y.reduce((best, value) => (Number.isNaN(value) ? best : pick(best, value)), y[0] || 0),
  );
  for (const [label, actual] of Object.entries({ FIRSTY: y[0], MINY: min, MAXY: max })) {
    if (
      Math.abs((stated[label] ?? actual) - actual) >
      HEADER_TOLERANCE * (max - min || Math.abs(max))
    )
      warnings.push(
        `The header gives ${label} as ${stated[label]}, but in the data it is ${Number(actual.toPrecision(6))}.`,
      );
  }
}

function metadataOf(records: LabelledRecord[]): Record<string, string> {
  const isHeader = ({ key }: LabelledRecord): boolean =>
    key !== '' && key !== 'PAGE' && key !== 'DATATABLE' && !TABLE_KEYS.includes(key);
  return Object.fromEntries(
    records
      .filter(isHeader)
      .map((record) => [
        record.label.toUpperCase(),
        valueOf(record).slice(0, LONGEST_HEADER_VALUE),
      ]),
  );
}

async function readBlock({ records }: Block, checkpoint: Checkpoint): Promise<Spectrum[]> {
  const pages = findRecord(records, 'DATATABLE') ? ntuplePages(records) : plainPage(records);
  const metadata = metadataOf(records);
  const dataType = headerText(metadata, 'DATA TYPE') ?? '';
  const spectra: Spectrum[] = [];
  let pointCount = 0;
  for (const [index, page] of pages.entries()) {
    const warnings: string[] = [];
    const points = await readPoints(
      page,
      warnings,
      stage(checkpoint, index / pages.length, (index + 1) / pages.length),
    );
    checkPointCount((pointCount += points.y.length));
    if (points.y.some((value) => Math.abs(value) === Infinity))
      throw errorAtLine('parse', page.table.line, 'The table has a y that is out of all range.');
    const real = spectra.at(-1);
    if (page.isImaginary && real && !real.imaginary) {
      if (real.y.length !== points.y.length)
        throw errorAtLine(
          'parse',
          page.table.line,
          'The real and imaginary parts differ in length.',
        );
      spectra[spectra.length - 1] = {
        ...real,
        imaginary: points.y,
        warnings: [...real.warnings, ...warnings],
      };
      continue;
    }
    compareWithHeader(page, points.y, warnings);
    const { xUnit, yUnit, table } = page;
    const kind = kindNamedIn(dataType) ?? (dataType ? 'other' : inferKind(xUnit, yUnit));
    const isEven = !symbolsOf(table).group;
    const isPeakList =
      table.key.startsWith('PEAK') ||
      /peak/i.test(table.lines[0]) ||
      (kind === 'ms' && !isEven && !/continuous/i.test(dataType));
    const ppm = kind === 'nmr' ? chemicalShifts(points.x, xUnit, metadata, !isPeakList) : undefined;
    const title = [headerText(metadata, 'TITLE')?.split('\n')[0], page.name]
      .filter(Boolean)
      .join(', ');
    spectra.push({
      kind,
      title,
      ...points,
      xUnit,
      yUnit,
      isSticks: isPeakList,
      metadata,
      warnings,
      ...(ppm && { ppm }),
    });
  }
  return spectra;
}

/** Only a table that has reached its stated count, on a whole line, can do without its END. */
function checkEnds(blocks: Block[], text: string): string[] {
  const warnings: string[] = [];
  for (const { records, isEnded, childCount } of blocks) {
    const stated = leadingNumber(textOf(records, 'BLOCKS'));
    // Some writers count the LINK block itself.
    const lacksBlocks = stated !== undefined && childCount < stated;
    if (isEnded) {
      if (lacksBlocks && childCount < stated - 1)
        warnings.push(`The header gives ${stated} blocks, but there are ${childCount}.`);
      continue;
    }
    const hasCountedTable =
      findRecord(records, 'NPOINTS') && TABLE_KEYS.some((key) => findRecord(records, key));
    const isWhole =
      stated === undefined ? hasCountedTable && /\n\s*$/.test(text.slice(-200)) : !lacksBlocks;
    if (!isWhole)
      throw errorAtLine(
        'truncated',
        lineNumberAt(text, text.trimEnd().length),
        'The file is cut off: a block has no ##END=.',
      );
    warnings.push('A block has no ##END=.');
  }
  return warnings;
}

export async function readJcamp(text: string, checkpoint: Checkpoint): Promise<Spectrum[]> {
  const blocks = splitBlocks(text);
  const notes = [...new Set(checkEnds(blocks, text))];
  const spectra: Spectrum[] = [];
  let pointCount = 0;
  for (const [index, block] of blocks.entries()) {
    for (const spectrum of await readBlock(
      block,
      stage(checkpoint, index / blocks.length, (index + 1) / blocks.length),
    )) {
      checkPointCount((pointCount += spectrum.y.length));
      // A file that stops without its END has no slack in its count.
      const shortfall = block.isEnded
        ? undefined
        : spectrum.warnings.find((warning) => warning.includes(' points, but'));
      if (shortfall)
        throw errorAtLine(
          'truncated',
          lineNumberAt(text, text.trimEnd().length),
          `The file is cut off. ${shortfall}`,
        );
      spectra.push({ ...spectrum, warnings: [...notes, ...spectrum.warnings] });
    }
  }
  if (spectra.length === 0)
    throw new LabtagsError('wrong-format', 'The JCAMP-DX file has no table of data.');
  return spectra;
}
