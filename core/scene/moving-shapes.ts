// The shapes of a system whose atoms move.
import { add, pointAt } from '../math/vector.js';
import { kindOfAtom, type ModelData } from '../model/columns.js';
import type { Checkpoint } from '../runtime/progress.js';
import {
  frameScene,
  planScene,
  writeParts,
  type PartGroup,
  type ScenePlan,
  type SceneRequest,
} from './build-scene.js';
import { colorByElement } from './colors.js';
import type { Batch, Framing } from './geometry.js';
import { isSurface } from './looks.js';
import type { Pose } from './pose.js';
import { isBondStyle } from './representations/atomic.js';
import { ShapeWriter } from './representations/shape-writer.js';

const ROOM_TO_MOVE = 1.2;
const SPECK_ANGSTROM = 1e-3;

/** `auto` hides water unless there is nothing else, or `layers` ask for it. */
export type WaterChoice = 'auto' | 'show' | 'hide';

export interface MovingLooks extends Pick<SceneRequest, 'layers' | 'highlight'> {
  water: WaterChoice;
  hasOwnLayers: boolean;
}

/** One part's batches. If every end lies on its atom, they are moved; if not, they are written anew. */
interface Piece {
  firstBatch: number;
  batchCount: number;
  isOnAtoms: boolean;
}

function liesOnAtoms({ kind, shapes, atoms }: Batch, positions: Float64Array): boolean {
  const isThere = (atom: number, end: number): boolean =>
    [0, 1, 2].every((axis) => shapes[4 * end + axis] === Math.fround(positions[3 * atom + axis]));
  return kind !== 'sweep' && atoms.every(isThere);
}

function moveToAtoms({ shapes, atoms }: Batch, positions: Float64Array): void {
  for (let end = 0; end < atoms.length; end++)
    for (let axis = 0; axis < 3; axis++) shapes[4 * end + axis] = positions[3 * atoms[end] + axis];
}

/** Each group of the plan has one part. */
function planMoving(model: ModelData, { water, hasOwnLayers, ...looks }: MovingLooks): ScenePlan {
  const isReal = model.atoms.elements.map(Math.sign);
  const isWater = isReal.map((real, atom) => real & Number(kindOfAtom(model, atom) === 'water'));
  const isSolute = isReal.map(
    (real, atom) => real & Number(!isWater[atom] && kindOfAtom(model, atom) !== 'ion'),
  );
  const isWaterApart =
    water === 'hide' || (isSolute.includes(1) && (water === 'show' || !hasOwnLayers));
  const request = { ...looks, model, hasPlddt: false };
  const plan = planScene(
    request,
    isWaterApart ? isReal.map((real, atom) => real - isWater[atom]) : isReal,
  );
  const groups = plan.groups.flatMap(({ opacity, parts }) =>
    parts.map((part): PartGroup => ({ opacity, parts: [part] })),
  );
  if (!isWaterApart || water !== 'show') {
    // Stray ions would make the solute small.
    const solute = plan.inView.map((isInView, atom) => isInView & isSolute[atom]);
    return { ...plan, groups, inView: isWaterApart && solute.includes(1) ? solute : plan.inView };
  }
  groups.push({
    opacity: 1,
    parts: [{ representation: 'line', shown: isWater, colorOf: colorByElement(model) }],
  });
  return { ...plan, groups, inView: isReal };
}

const isSurfaceGroup = ({ parts: [part] }: PartGroup): boolean =>
  isSurface(part.representation) && part.shown.includes(1);

export class MovingShapes {
  readonly batches: Batch[] = [];
  readonly warnings: string[];
  readonly framing: Framing;
  /** These take too long to write here. Their batches come from `setSurfaces`, and follow all others. */
  readonly surfaceGroups: PartGroup[];
  surfaces: readonly Batch[] = [];
  readonly #pose: Pose;
  readonly #looks: MovingLooks;
  readonly #pieces: Piece[] = [];
  #groups: PartGroup[];
  #secondaryStructure: string;
  /** The pose's version that each kind of piece is up to. */
  readonly #versions = { onAtoms: -1, written: -1 };

  static async create(
    pose: Pose,
    looks: MovingLooks,
    checkpoint: Checkpoint,
  ): Promise<MovingShapes> {
    const shapes = new MovingShapes(pose, looks);
    for (const [index, group] of shapes.#groups.entries()) {
      await checkpoint(index / shapes.#groups.length);
      const batches = shapes.#write(group);
      const isOnAtoms =
        !pose.isReactive && batches.every((batch) => liesOnAtoms(batch, pose.structure.positions));
      shapes.#pieces.push({
        firstBatch: shapes.batches.length,
        batchCount: batches.length,
        isOnAtoms,
      });
      shapes.batches.push(...batches);
    }
    return shapes;
  }

  private constructor(pose: Pose, looks: MovingLooks) {
    pose.refresh();
    const model = pose.structure.firstModel;
    const { groups, inView, warnings } = planMoving(model, looks);
    this.#pose = pose;
    this.#looks = looks;
    this.#groups = groups;
    this.surfaceGroups = groups.filter(isSurfaceGroup);
    this.#secondaryStructure = model.secondaryStructure;
    this.warnings = warnings;
    const framing = frameScene(model, inView, groups);
    this.framing = {
      ...framing,
      extent: [ROOM_TO_MOVE * framing.extent[0], ROOM_TO_MOVE * framing.extent[1]],
    };
  }

  /** The indices of the batches of one kind of piece. */
  indicesOf(isOnAtoms: boolean): number[] {
    return this.#pieces
      .filter((piece) => piece.isOnAtoms === isOnAtoms)
      .flatMap(({ firstBatch, batchCount }) =>
        Array.from({ length: batchCount }, (_, offset) => firstBatch + offset),
      );
  }

  setSurfaces(surfaces: readonly Batch[]): void {
    this.batches.splice(
      this.batches.length - this.surfaces.length,
      this.surfaces.length,
      ...surfaces,
    );
    this.surfaces = surfaces;
  }

  moveToAtoms(): void {
    if (this.#versions.onAtoms === this.#pose.version) return;
    this.#versions.onAtoms = this.#pose.version;
    this.#pose.refresh();
    for (const index of this.indicesOf(true))
      moveToAtoms(this.batches[index], this.#pose.structure.positions);
  }

  /** Ribbons, and whatever else does not simply join atoms. */
  rewrite(): void {
    if (this.#versions.written === this.#pose.version) return;
    this.#versions.written = this.#pose.version;
    this.#pose.refresh();
    const model = this.#pose.structure.firstModel;
    if (model.secondaryStructure !== this.#secondaryStructure) this.#recolor(model);
    for (const [index, { firstBatch, batchCount, isOnAtoms }] of this.#pieces.entries())
      if (!isOnAtoms)
        this.batches.splice(firstBatch, batchCount, ...this.#write(this.#groups[index]));
  }

  /** A painter's batches are fixed, so a kind of shape that a reaction may take away leaves a speck behind. */
  #write(group: PartGroup): Batch[] {
    const model = this.#pose.structure.firstModel;
    const batches = writeParts(model, group);
    const [{ representation, shown }] = group.parts;
    const atom = shown.indexOf(1);
    if (!this.#pose.isReactive || atom < 0 || !isBondStyle(representation)) return batches;
    const [specks, at] = [new ShapeWriter(group.opacity), pointAt(model.atoms.positions, atom)];
    specks.sphere(at, SPECK_ANGSTROM, atom);
    specks.capsule(at, add(at, [SPECK_ANGSTROM, 0, 0]), SPECK_ANGSTROM, atom, atom);
    return specks.finish().map((speck) => batches.find(({ kind }) => kind === speck.kind) ?? speck);
  }

  /** Selections stay as they were when the looks were set. */
  #recolor(model: ModelData): void {
    this.#secondaryStructure = model.secondaryStructure;
    if (!this.#looks.layers.some(({ colorBy }) => colorBy === 'secondary-structure')) return;
    const { groups } = planMoving(model, this.#looks);
    if (groups.length !== this.#groups.length) return;
    this.#groups = this.#groups.map(({ opacity, parts: [part] }, index) => ({
      opacity,
      parts: [{ ...part, colorOf: groups[index].parts[0].colorOf }],
    }));
  }
}
