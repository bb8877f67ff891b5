import { cross, type Vector } from '../../math/vector.js';
import type { AtomColor } from '../colors.js';
import { SHAPE_LAYOUTS, type Batch, type ShapeKind } from '../geometry.js';

const FIRST_CAPACITY = 256;
/** Keeps the largest kind's buffer at half of WebGPU's default 128 MiB a binding. */
const MAX_SHAPES_PER_BATCH = 2 ** 20;
const ZERO: Vector = [0, 0, 0];

export interface Profile {
  halfWidth: number;
  halfThickness: number;
  /** 0 is an ellipse and 1 a rectangle. */
  squareness: number;
}

/** A cross-section of a swept solid. `tangent` and `side` are unit vectors at right angles. */
export interface Section extends Profile {
  center: Vector;
  tangent: Vector;
  side: Vector;
  atom: number;
}

class BatchBuilder {
  readonly #kind: ShapeKind;
  readonly #opacity: number;
  readonly #finished: Batch[] = [];
  #count = 0;
  #shapes = new Float32Array();
  #colors = new Uint32Array();
  #atoms = new Uint32Array();

  constructor(kind: ShapeKind, opacity: number) {
    this.#kind = kind;
    this.#opacity = opacity;
  }

  add(floats: number[], atoms: number[], colorOf: AtomColor): void {
    const { ends } = SHAPE_LAYOUTS[this.#kind];
    if (this.#count * ends === this.#atoms.length)
      this.#resize(Math.max(2 * this.#count, FIRST_CAPACITY));
    const offset = this.#count * floats.length;
    for (let index = 0; index < floats.length; index++)
      this.#shapes[offset + index] = floats[index];
    for (let end = 0; end < ends; end++) {
      this.#atoms[this.#count * ends + end] = atoms[end];
      this.#colors[this.#count * ends + end] = colorOf(atoms[end]);
    }
    if (++this.#count < MAX_SHAPES_PER_BATCH) return;
    this.finish();
    // The next batch has to start from the section on which this one ended.
    if (this.#kind === 'sweep') this.add(floats, atoms, colorOf);
  }

  finish(): Batch[] {
    if (this.#count > 0) {
      this.#resize(this.#count);
      this.#finished.push({
        kind: this.#kind,
        opacity: this.#opacity,
        count: this.#count,
        shapes: this.#shapes,
        colors: this.#colors,
        atoms: this.#atoms,
      });
      this.#count = 0;
      this.#resize(0);
    }
    return this.#finished;
  }

  #resize(capacity: number): void {
    const { floats, ends } = SHAPE_LAYOUTS[this.#kind];
    const copied = <T extends Float32Array | Uint32Array>(from: T, to: T): T => {
      to.set(from.subarray(0, to.length));
      return to;
    };
    this.#shapes = copied(this.#shapes, new Float32Array(capacity * floats));
    this.#colors = copied(this.#colors, new Uint32Array(capacity * ends));
    this.#atoms = copied(this.#atoms, new Uint32Array(capacity * ends));
  }
}

/** Takes one layer's shapes. Each shape is coloured for, and picked as, the atoms given with it. */
export class ShapeWriter {
  colorOf: AtomColor = () => 0;

  readonly #spheres: BatchBuilder;
  readonly #capsules: BatchBuilder;
  readonly #sweeps: BatchBuilder;

  constructor(opacity: number) {
    this.#spheres = new BatchBuilder('sphere', opacity);
    this.#capsules = new BatchBuilder('capsule', opacity);
    this.#sweeps = new BatchBuilder('sweep', opacity);
  }

  sphere(center: Vector, radius: number, atom: number): void {
    this.#spheres.add([center[0], center[1], center[2], radius], [atom], this.colorOf);
  }

  /** A cylinder with round ends, in two halves. Radius 0 gives a line of constant width on screen. */
  capsule(start: Vector, end: Vector, radius: number, startAtom: number, endAtom: number): void {
    const floats = [start[0], start[1], start[2], radius, end[0], end[1], end[2], 0];
    this.#capsules.add(floats, [startAtom, endAtom], this.colorOf);
  }

  /** A closed solid through the sections. Its ends shrink to points, which hides the link to the next. */
  sweep(sections: Section[]): void {
    const first = sections[0];
    const last = sections[sections.length - 1];
    const backwards: Vector = [-first.tangent[0], -first.tangent[1], -first.tangent[2]];
    this.#section(first, 0, backwards, false);
    this.#section(first, 1, backwards, false);
    for (const section of sections) this.#section(section, 1, ZERO, section !== last);
    this.#section(last, 1, last.tangent, false);
    this.#section(last, 0, last.tangent, false);
  }

  finish(): Batch[] {
    return [...this.#sweeps.finish(), ...this.#spheres.finish(), ...this.#capsules.finish()];
  }

  #section(section: Section, size: number, faceNormal: Vector, isSolid: boolean): void {
    const { center, side, tangent, halfWidth, halfThickness, squareness, atom } = section;
    const up = cross(tangent, side);
    // prettier-ignore
    const floats = [
      center[0], center[1], center[2], size * halfWidth,
      side[0], side[1], side[2], size * halfThickness,
      up[0], up[1], up[2], squareness,
      faceNormal[0], faceNormal[1], faceNormal[2], isSolid ? 1 : 0,
    ];
    this.#sweeps.add(floats, [atom], this.colorOf);
  }
}
