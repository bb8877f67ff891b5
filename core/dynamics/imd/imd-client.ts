import { isCoordinate } from '../../io/atom-site.js';
import type { Vector } from '../../math/vector.js';
import { LabtagsError, messageOf, quote } from '../../runtime/errors.js';
import { ImdCodec, type ImdEnergies, type ImdMessage } from './protocol.js';

/** A server answers only between its steps. */
const HANDSHAKE_MS = 20_000;

export interface ImdFrame {
  /** In Å. */
  positions: Float32Array;
  /** LAMMPS sends none. */
  energies: ImdEnergies | null;
}

export interface ImdListener {
  handleFrame(frame: ImdFrame): void;
  /** The connection is then closed. */
  handleFailure(thrown: unknown): void;
}

/** One connection to a running simulation, through a bridge from WebSocket to TCP. */
export class ImdClient {
  readonly #name: string;
  readonly #socket: WebSocket;
  readonly #codec: ImdCodec;
  readonly #listener: ImdListener;
  readonly #timer: ReturnType<typeof setTimeout>;
  /** What was asked before the handshake; null after it. */
  #waiting: (() => ArrayBuffer)[] | null = [];
  #energies: ImdEnergies | null = null;
  #isPaused = false;

  constructor(url: string, atomCount: number, listener: ImdListener) {
    this.#name = quote(url, 80);
    this.#codec = new ImdCodec(atomCount);
    this.#listener = listener;
    try {
      this.#socket = new WebSocket(url);
    } catch (thrown) {
      throw new LabtagsError('network', `Cannot connect to ${this.#name}. ${messageOf(thrown)}`);
    }
    this.#socket.binaryType = 'arraybuffer';
    this.#socket.onmessage = ({ data }: MessageEvent<ArrayBuffer | string>) => this.#receive(data);
    this.#socket.onclose = () => this.#fail(this.#loss());
    this.#timer = setTimeout(() => this.#fail(this.#loss()), HANDSHAKE_MS);
  }

  /** The server itself stops, and waits. */
  setPaused(isPaused: boolean): void {
    if (isPaused !== this.#isPaused) this.#send(() => this.#codec.command('pause'));
    this.#isPaused = isPaused;
  }

  setRate(stepsPerFrame: number): void {
    this.#send(() => this.#codec.command('rate', stepsPerFrame));
  }

  push(atom: number, force: Vector): void {
    this.#send(() => this.#codec.force(atom, force));
  }

  /** The run goes on without us. */
  close(): void {
    this.setPaused(false);
    this.#send(() => this.#codec.command('disconnect'));
    clearTimeout(this.#timer);
    this.#socket.onmessage = this.#socket.onclose = null;
    this.#socket.close();
  }

  #send(encode: () => ArrayBuffer): void {
    if (this.#waiting) this.#waiting.push(encode);
    else if (this.#socket.readyState === WebSocket.OPEN) this.#socket.send(encode());
  }

  #receive(data: ArrayBuffer | string): void {
    try {
      if (typeof data === 'string')
        throw new LabtagsError('wrong-format', `${this.#name} sends text, and IMD is binary.`);
      for (const message of this.#codec.read(new Uint8Array(data))) this.#handle(message);
    } catch (thrown) {
      this.#fail(thrown);
    }
  }

  #handle(message: ImdMessage): void {
    if (message.type === 'energies') {
      this.#energies = message.energies;
    } else if (message.type === 'coordinates') {
      if (!message.positions.every(isCoordinate))
        throw new LabtagsError(
          'unstable',
          `The run at ${this.#name} has blown up: its coordinates are out of all range.`,
        );
      this.#listener.handleFrame({ positions: message.positions, energies: this.#energies });
    } else if (message.type === 'handshake') {
      const asked = this.#waiting ?? [];
      this.#waiting = null;
      clearTimeout(this.#timer);
      for (const encode of [() => this.#codec.command('go'), ...asked]) this.#send(encode);
    } else {
      throw this.#loss();
    }
  }

  #loss(): LabtagsError {
    const problem = this.#waiting
      ? `No simulation answers at ${this.#name}. Check that it and its bridge are running, and that nobody else is connected.`
      : `The connection to ${this.#name} was lost.`;
    return new LabtagsError('network', `${problem} Play to connect again.`);
  }

  #fail(thrown: unknown): void {
    this.close();
    this.#listener.handleFailure(thrown);
  }
}
