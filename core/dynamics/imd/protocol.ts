// Version 2 of the IMD protocol (Stone, Gullingsrud and Schulten, Proc. ACM I3D, 191, 2001), as NAMD, GROMACS and LAMMPS speak it.
import { concatenate } from '../../io/bytes.js';
import type { Vector } from '../../math/vector.js';
import { LabtagsError } from '../../runtime/errors.js';

const VERSION = 2;
const HEADER_BYTES = 8;
const ENERGIES_BYTES = 40;
// prettier-ignore
const TYPES = {
  disconnect: 0, energies: 1, coordinates: 2, go: 3, handshake: 4, forces: 6, pause: 7, rate: 8,
} as const;
/** In the order in which they follow the step. */
// prettier-ignore
const ENERGY_NAMES = [
  'temperature', 'total', 'potential', 'vanDerWaals', 'electrostatic', 'bond', 'angle', 'dihedral', 'improper',
] as const;

/** The energies are in the server's own unit, which the protocol does not state. */
export type ImdEnergies = Record<'step' | (typeof ENERGY_NAMES)[number], number>;

export type ImdMessage =
  | { type: 'handshake' | 'disconnect' }
  | { type: 'energies'; energies: ImdEnergies }
  | { type: 'coordinates'; positions: Float32Array };

/** Headers are big-endian, and the rest is in the server's byte order, which its handshake shows. */
export class ImdCodec {
  readonly #atomCount: number;
  /** Null until the handshake. */
  #isLittleEndian: boolean | null = null;
  #chunks: Uint8Array[] = [];
  #byteCount = 0;
  #wantedBytes = HEADER_BYTES;

  constructor(atomCount: number) {
    this.#atomCount = atomCount;
  }

  /** `pause` also resumes. `rate` takes the steps from one frame to the next. */
  command(type: 'go' | 'pause' | 'rate' | 'disconnect', value = 0): ArrayBuffer {
    return this.#withHeader(TYPES[type], value, 0).buffer;
  }

  /** In kcal/mol/Å. It acts until the next one comes. */
  force(atom: number, force: Vector): ArrayBuffer {
    const view = this.#withHeader(TYPES.forces, 1, 16);
    const isLittle = this.#isLittleEndian ?? true;
    view.setInt32(HEADER_BYTES, atom, isLittle);
    for (const [axis, value] of force.entries())
      view.setFloat32(HEADER_BYTES + 4 * (axis + 1), value, isLittle);
    return view.buffer;
  }

  /** The messages that these bytes complete. A bridge cuts the stream anywhere. */
  *read(chunk: Uint8Array): Generator<ImdMessage> {
    this.#chunks.push(chunk);
    this.#byteCount += chunk.length;
    if (this.#byteCount < this.#wantedBytes) return;
    let bytes: Uint8Array = concatenate(this.#chunks, this.#byteCount);
    for (;;) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      this.#wantedBytes = HEADER_BYTES + (bytes.length < HEADER_BYTES ? 0 : this.#sizeOfBody(view));
      if (bytes.length < this.#wantedBytes) break;
      bytes = bytes.subarray(this.#wantedBytes);
      yield this.#decode(view);
    }
    [this.#chunks, this.#byteCount] = [[bytes], bytes.length];
  }

  #withHeader(type: number, length: number, bodyBytes: number): DataView<ArrayBuffer> {
    const view = new DataView(new ArrayBuffer(HEADER_BYTES + bodyBytes));
    view.setInt32(0, type);
    view.setInt32(4, length);
    return view;
  }

  #sizeOfBody(header: DataView): number {
    const [type, length] = [header.getInt32(0), header.getInt32(4)];
    if (this.#isLittleEndian === null) {
      if (type === TYPES.handshake) return 0;
      throw new LabtagsError(
        'wrong-format',
        'The server does not speak IMD: it sent no handshake.',
      );
    }
    if (type === TYPES.disconnect) return 0;
    if (type === TYPES.energies) return ENERGIES_BYTES;
    if (type !== TYPES.coordinates)
      throw new LabtagsError(
        'parse',
        `The server sent an IMD message of the unknown type ${type}.`,
      );
    if (length === this.#atomCount) return 12 * length;
    throw new LabtagsError(
      'mismatch',
      `The server sends ${length} atoms, but the structure has ${this.#atomCount}. Give the structure of just the group that it sends.`,
    );
  }

  #decode(view: DataView): ImdMessage {
    const type = view.getInt32(0);
    if (type === TYPES.handshake) {
      const [big, little] = [view.getUint32(4), view.getUint32(4, true)];
      const version = Math.min(big, little);
      if (version !== VERSION)
        throw new LabtagsError(
          'unsupported',
          `The server speaks version ${version} of IMD. Set it to version ${VERSION}.`,
        );
      this.#isLittleEndian = little < big;
      return { type: 'handshake' };
    }
    if (type === TYPES.disconnect) return { type: 'disconnect' };
    const isLittle = this.#isLittleEndian ?? true;
    const valueAt = (place: number): number => view.getFloat32(HEADER_BYTES + 4 * place, isLittle);
    if (type === TYPES.coordinates)
      return {
        type: 'coordinates',
        positions: new Float32Array(3 * this.#atomCount).map((_, place) => valueAt(place)),
      };
    const values = Object.fromEntries(
      ENERGY_NAMES.map((name, place) => [name, valueAt(place + 1)]),
    );
    return {
      type: 'energies',
      energies: { ...values, step: view.getInt32(HEADER_BYTES, isLittle) } as ImdEnergies,
    };
  }
}
