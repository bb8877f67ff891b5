import { simplifyLabel, type Spectrum } from '../../model/spectrum.js';
import { LabtagsError, oneOf } from '../../runtime/errors.js';

const LINE_LENGTH = 80;
const DATA_TYPES = {
  ir: 'INFRARED SPECTRUM',
  raman: 'RAMAN SPECTRUM',
  uvvis: 'UV/VIS SPECTRUM',
  nmr: 'NMR SPECTRUM',
  ms: 'MASS SPECTRUM',
  other: 'SPECTRUM',
};
/** These describe the table that a spectrum came from, and are written afresh or not at all. */
const TABLE_LABEL =
  /^(TITLE|JCAMPDX|DATA(TYPE|CLASS|TABLE)|BLOCKS|BLOCKID|[XY](UNITS|FACTOR)|(FIRST|LAST|MIN|MAX|DELTA)[XY]?|NPOINTS|END.*|NTUPLES|NUMDIM|VAR(NAME|TYPE|FORM|DIM)|SYMBOL|UNITS|FACTOR|PAGE|XYDATA|XYPOINTS|PEAK(TABLE|ASSIGNMENTS))$/;

type Records = [label: string, value: string | number][];

/** Text must not be able to start a record or a comment. */
const safe = (text: string | number): string =>
  String(text)
    .replace(/#(?=#)|\$(?=\$)/g, '$& ')
    .replace(/\r/g, '');
const write = (records: Records): string[] =>
  records.map(([label, value]) => `##${label}=${safe(value)}`);
/** The shortest text that reads back as the same number. */
const number = (value: number): string =>
  Number.isFinite(value) ? String(value).toUpperCase() : '?';

function isEvenlySpaced({ x, isSticks }: Spectrum): boolean {
  const step = (x[x.length - 1] - x[0]) / (x.length - 1);
  return (
    !isSticks &&
    x.length > 1 &&
    step !== 0 &&
    x.every((value, index) => Math.abs(value - x[0] - index * step) <= 1e-9 * Math.abs(step))
  );
}

function evenLines(x: Float64Array, y: Float64Array): string[] {
  const lines: string[] = [];
  for (const [index, value] of y.entries()) {
    const field = ` ${number(value)}`;
    if (index === 0 || lines[lines.length - 1].length + field.length > LINE_LENGTH)
      lines.push(number(Number(x[index].toPrecision(12))));
    lines[lines.length - 1] += field;
  }
  return lines;
}

function complexTable(spectrum: Spectrum, imaginary: Float64Array, dataType: string): string[] {
  const { x, y, xUnit, yUnit } = spectrum;
  const each = (pick: (values: Float64Array) => number): string =>
    [x, y, imaginary].map((values) => number(pick(values))).join(', ');
  return write([
    ['NTUPLES', dataType],
    [
      'VAR_NAME',
      /FID/i.test(dataType)
        ? 'TIME, FID/REAL, FID/IMAG'
        : 'FREQUENCY, SPECTRUM/REAL, SPECTRUM/IMAG',
    ],
    ['SYMBOL', 'X, R, I'],
    ['VAR_TYPE', 'INDEPENDENT, DEPENDENT, DEPENDENT'],
    ['VAR_FORM', 'AFFN, AFFN, AFFN'],
    ['VAR_DIM', each((values) => values.length)],
    ['UNITS', [xUnit, yUnit, yUnit].map((unit) => unit?.replaceAll(',', ' ')).join(', ')],
    ['FIRST', each((values) => values[0])],
    ['LAST', each((values) => values[values.length - 1])],
    ['FACTOR', '1, 1, 1'],
  ]).concat(
    ['##PAGE=N=1', '##DATA TABLE=(X++(R..R)), XYDATA'],
    evenLines(x, y),
    ['##PAGE=N=2', '##DATA TABLE=(X++(I..I)), XYDATA'],
    evenLines(x, imaginary),
    write([['END NTUPLES', dataType]]),
  );
}

function realTable(spectrum: Spectrum): [dataClass: string, lines: string[]] {
  const { x, y, xUnit, yUnit, isSticks, assignments } = spectrum;
  const units = Object.entries({ XUNITS: xUnit, YUNITS: yUnit }).flatMap(
    ([label, unit]): Records => (unit ? [[label, unit]] : []),
  );
  const header = write([
    ...units,
    ['XFACTOR', 1],
    ['YFACTOR', 1],
    ['FIRSTX', number(x[0])],
    ['LASTX', number(x[x.length - 1])],
    ['NPOINTS', x.length],
    ['FIRSTY', number(y[0])],
  ]);
  if (isEvenlySpaced(spectrum))
    return ['XYDATA', header.concat('##XYDATA=(X++(Y..Y))', evenLines(x, y))];
  const pairs = Array.from(x, (value, index) => `${number(value)}, ${number(y[index])}`);
  if (assignments) {
    const groups = pairs.map(
      (pair, index) => `(${pair}, <${safe(assignments[index]).replace(/[<>]/g, '')}>)`,
    );
    return ['ASSIGNMENTS', header.concat('##PEAK ASSIGNMENTS=(XYA)', groups)];
  }
  const label = isSticks ? 'PEAK TABLE' : 'XYPOINTS';
  return [label, header.concat(`##${label}=(XY..XY)`, pairs)];
}

function dataTypeOf({ kind, isSticks, xUnit, metadata }: Spectrum): string {
  if (kind === 'trace')
    throw new LabtagsError('invalid-argument', 'JCAMP-DX cannot hold a sequencing trace.');
  if (kind === 'nmr' && /^s(ec|$)/i.test(xUnit ?? '')) return 'NMR FID';
  if (kind === 'ms' && !isSticks) return 'CONTINUOUS MASS SPECTRUM';
  const own = Object.entries(metadata).find(([label]) => simplifyLabel(label) === 'DATATYPE')?.[1];
  return (kind === 'other' ? own : undefined) ?? DATA_TYPES[kind];
}

function writeBlock(spectrum: Spectrum, blockId: number | undefined): string[] {
  const { x, title, metadata, imaginary } = spectrum;
  if (x.length === 0 || !x.every(Number.isFinite))
    throw new LabtagsError(
      'invalid-argument',
      'A spectrum to be written needs points, each with an x.',
    );
  if (imaginary && !isEvenlySpaced(spectrum))
    throw new LabtagsError(
      'invalid-argument',
      'A spectrum with an imaginary part must have evenly spaced x.',
    );
  const dataType = dataTypeOf(spectrum);
  const [dataClass, table] = imaginary
    ? ['NTUPLES', complexTable(spectrum, imaginary, dataType)]
    : realTable(spectrum);
  const kept = Object.entries({ ORIGIN: '', OWNER: '', ...metadata })
    .map(([label, value]): Records[number] => [safe(label.replace(/[=\n]/g, ' ')), value])
    .filter(([label]) => !TABLE_LABEL.test(simplifyLabel(label)));
  const identity: Records = blockId === undefined ? [] : [['BLOCK_ID', blockId]];
  return write([
    ['TITLE', title],
    ['JCAMP-DX', '5.01'],
    ['DATA TYPE', dataType],
    ['DATA CLASS', dataClass],
    ...identity,
    ...kept,
  ]).concat(table, '##END=');
}

/** Numbers are written in full, so they read back exactly. Several spectra make a LINK file. */
function writeJcamp(spectra: readonly Spectrum[]): string {
  const isLink = spectra.length > 1;
  const blocks = spectra.flatMap((spectrum, index) =>
    writeBlock(spectrum, isLink ? index + 1 : undefined),
  );
  const link = write([
    ['TITLE', spectra[0].title],
    ['JCAMP-DX', '5.01'],
    ['DATA TYPE', 'LINK'],
    ['BLOCKS', spectra.length],
  ]);
  return `${(isLink ? link.concat(blocks, '##END=') : blocks).join('\n')}\n`;
}

export function writeSpectra({
  spectra,
  format,
}: {
  spectra: Spectrum[];
  format: string;
}): Promise<string> {
  oneOf(format, ['jcamp'], 'format');
  if (spectra.length === 0)
    throw new LabtagsError('invalid-argument', 'There is no spectrum to write.');
  return Promise.resolve(writeJcamp(spectra));
}
