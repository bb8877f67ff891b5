// Amber's NetCDF files. The library reads only the header, since it would decode every frame at once.
import { NetCDFReader } from 'netcdfjs';
import { checkAtomCount } from '../../model/atom-limit.js';
import { LabtagsError } from '../../runtime/errors.js';

type Variable = NetCDFReader['variables'][number];

const WIDTHS = new Map([
  ['float', 4],
  ['double', 8],
]);

function readHeader(bytes: Uint8Array): NetCDFReader {
  if (bytes[3] > 2)
    throw new LabtagsError(
      'unsupported',
      "The file is NetCDF's CDF-5. Save it as NetCDF 3, as Amber does.",
    );
  try {
    return new NetCDFReader(bytes);
  } catch {
    throw new LabtagsError('truncated', 'The NetCDF file is cut off or damaged in its header.');
  }
}

function scaleFactorOf({ attributes }: { attributes: unknown }): number {
  const named = attributes as { name: string; value: unknown }[];
  return Number(named.find(({ name }) => name === 'scale_factor')?.value ?? 1);
}

export class AmberNetcdf {
  /** `AMBER` for a trajectory, and `AMBERRESTART` for a restart. */
  readonly convention: unknown;
  readonly atomCount: number;
  /** By the header, and by the file's length; the second has a fraction if it ends inside a frame. */
  readonly statedFrames: number;
  readonly presentFrames: number;
  readonly #view: DataView;
  readonly #variables: Variable[];
  readonly #frameBytes: number;

  constructor(bytes: Uint8Array) {
    const header = readHeader(bytes);
    // The library leaves out a list that is empty.
    const lists: Partial<NetCDFReader> = header;
    const { variables = [], dimensions = [] } = lists;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.#variables = variables;
    this.#frameBytes = header.recordDimension.recordStep ?? 0;
    this.convention = header.getAttribute('Conventions');
    this.atomCount = dimensions.find(({ name }) => name === 'atom')?.size ?? 0;

    const coordinates = this.#find('coordinates');
    if (!coordinates || this.atomCount === 0)
      throw new LabtagsError(
        'wrong-format',
        "The NetCDF file has no coordinates of atoms, as Amber's do.",
      );
    checkAtomCount(this.atomCount);
    this.#checkSize(coordinates, 3 * this.atomCount);

    const firstFrame = variables.reduce(
      (first, { record, offset }) => (record ? Math.min(first, offset) : first),
      bytes.length,
    );
    this.statedFrames = coordinates.record ? header.recordDimension.length : 1;
    this.presentFrames = coordinates.record
      ? (bytes.length - firstFrame) / this.#frameBytes
      : Number(coordinates.offset + coordinates.size <= bytes.length);
  }

  /** Undefined if the file has no such variable. */
  read(name: string, count: number, frame = 0): Float64Array | undefined {
    const variable = this.#find(name);
    if (!variable) return undefined;
    this.#checkSize(variable, count);
    const view = this.#view;
    const start = variable.offset + (variable.record ? frame * this.#frameBytes : 0);
    if (start + variable.size > view.byteLength)
      throw new LabtagsError('truncated', `The NetCDF file is cut off within its ${name}.`);

    const factor = scaleFactorOf(variable);
    const isSingle = variable.type === 'float';
    return new Float64Array(count).map(
      (_, index) =>
        factor *
        (isSingle ? view.getFloat32(start + 4 * index) : view.getFloat64(start + 8 * index)),
    );
  }

  #find(name: string): Variable | undefined {
    return this.#variables.find((variable) => variable.name === name && WIDTHS.has(variable.type));
  }

  #checkSize({ name, type, size }: Variable, count: number): void {
    if (size === count * (WIDTHS.get(type) ?? 0)) return;
    throw new LabtagsError(
      'parse',
      `The NetCDF file is damaged: its ${name} take ${size} bytes, for ${count} numbers.`,
    );
  }
}
