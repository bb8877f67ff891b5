// The header of CCP4 and MRC2014 maps (Cheng et al., J. Struct. Biol. 192, 146, 2015).
import type { Vector } from '../../math/vector.js';

export const CCP4_HEADER_BYTES = 1024;
/** Places among its four-byte words. */
export const CCP4_WORD = {
  counts: 0,
  mode: 3,
  starts: 4,
  sampling: 7,
  cell: 10,
  axes: 16,
  min: 19,
  max: 20,
  mean: 21,
  spaceGroup: 22,
  extraBytes: 23,
  isSkewed: 24,
  version: 27,
  imodStamp: 38,
  imodFlags: 39,
  origin: 49,
  magic: 52,
  machine: 53,
  rms: 54,
  labelCount: 55,
  labels: 56,
};

export class Ccp4Header {
  constructor(
    readonly view: DataView,
    readonly isLittleEndian: boolean,
  ) {}

  integer(name: keyof typeof CCP4_WORD, offset = 0): number {
    return this.view.getInt32(4 * (CCP4_WORD[name] + offset), this.isLittleEndian);
  }

  real(name: keyof typeof CCP4_WORD, offset = 0): number {
    return this.view.getFloat32(4 * (CCP4_WORD[name] + offset), this.isLittleEndian);
  }

  integers(name: keyof typeof CCP4_WORD): Vector {
    return [this.integer(name), this.integer(name, 1), this.integer(name, 2)];
  }

  text(start: number, length: number): string {
    const bytes = new Uint8Array(this.view.buffer, this.view.byteOffset + start, length);
    return String.fromCharCode(...bytes)
      .replaceAll('\0', ' ')
      .trim();
  }
}

/** The machine's stamp is often wrong or absent, so the byte order is the one in which the order of axes makes sense. */
export function findCcp4Header(bytes: Uint8Array): Ccp4Header | undefined {
  if (bytes.length < 4 * (CCP4_WORD.machine + 1)) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const headers = [true, false].map((isLittleEndian) => new Ccp4Header(view, isLittleEndian));
  const isMarked = headers[0].text(4 * CCP4_WORD.magic, 4) === 'MAP';
  return (
    headers.find((header) => [...header.integers('axes')].sort().join() === '1,2,3') ??
    (isMarked ? headers[view.getUint8(4 * CCP4_WORD.machine) === 0x11 ? 1 : 0] : undefined)
  );
}
