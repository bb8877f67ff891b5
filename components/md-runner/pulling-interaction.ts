import { addScaled, dot, pointAt, subtract, type Vector } from '../../core/math/vector.js';
import { translate } from '../../core/runtime/strings.js';
import { createToScreen, rayThrough } from '../../core/scene/camera.js';
import type { MovingScene } from '../../core/scene/moving-scene.js';
import type { Hit } from '../../core/scene/pick.js';
import type { Point, PressKind } from '../shared/gestures.js';
import { SceneInteraction, type InteractionHost } from '../shared/molecule/scene-interaction.js';
import type { Run } from './run.js';

interface Grip {
  atom: number;
  pointer: Point;
  /** The pointer moves in the plane through this point that faces the eye. */
  origin: Vector;
  /** From the simulation's coordinates to those shown, when the atom was taken. */
  shift: Vector;
}

export interface RunControls {
  toggle(): void;
  /** The spring's line has changed. */
  update(): void;
}

/** While the run plays, a drag that starts on an atom pulls it. */
export class PullingInteraction extends SceneInteraction {
  declare readonly scene: MovingScene;
  readonly #host: InteractionHost;
  readonly #run: Run;
  readonly #controls: RunControls;
  #grip: Grip | null = null;

  constructor(host: InteractionHost, run: Run, scene: MovingScene, controls: RunControls) {
    super(host, run.pose.structure, scene);
    this.#host = host;
    this.#run = run;
    this.#controls = controls;
  }

  override get description(): string[] {
    const [subject, keys] = super.description;
    return [
      translate('Simulation of {subject}', { subject }),
      keys,
      translate('Space plays and pauses'),
    ];
  }

  /** The ends of the spring on screen, while there is one. */
  get spring(): [Point, Point] | null {
    const [grip, stage] = [this.#grip, this.#host.element.stage];
    if (!grip || !stage || !this.#run.pull) return null;
    this.#run.pose.refresh();
    const { clientWidth: width, clientHeight: height } = stage;
    const toScreen = createToScreen(this.scene.projectionFor(width / height), { width, height });
    return [toScreen(pointAt(this.structure.positions, grip.atom)), grip.pointer];
  }

  override positionOf(hit: Hit): Vector | null {
    this.#run.pose.refresh();
    return super.positionOf(hit);
  }

  override press(pointer: Point, kind: PressKind): void {
    this.release();
    const stage = this.#host.element.stage;
    if (!stage || kind !== 'primary' || !this.#run.isPlaying) return;
    const atom = this.scene.pick(pointer.x, pointer.y, stage.clientWidth, stage.clientHeight)?.atom;
    if (atom === undefined) return;
    this.#grip = {
      atom,
      pointer,
      origin: pointAt(this.structure.positions, atom),
      shift: this.#run.pose.shiftOf(atom),
    };
  }

  override drag(dx: number, dy: number, isSecondary: boolean): void {
    const [grip, stage] = [this.#grip, this.#host.element.stage];
    if (!grip || !stage) {
      super.drag(dx, dy, isSecondary);
      return;
    }
    grip.pointer = { x: grip.pointer.x + dx, y: grip.pointer.y + dy };
    const { clientWidth: width, clientHeight: height } = stage;
    const projection = this.scene.projectionFor(width / height);
    const out = projection.axes[2];
    const { origin, direction } = rayThrough(
      projection,
      (2 * grip.pointer.x) / width - 1,
      1 - (2 * grip.pointer.y) / height,
    );
    const shown = addScaled(
      origin,
      direction,
      dot(subtract(grip.origin, origin), out) / dot(direction, out),
    );
    this.#run.pull = { atom: grip.atom, target: subtract(shown, grip.shift) };
    this.#controls.update();
  }

  override release(): void {
    if (!this.#grip) return;
    this.#grip = null;
    this.#run.pull = null;
    this.#controls.update();
  }

  override handleKey(event: KeyboardEvent): void {
    super.handleKey(event);
    if (event.key !== ' ') return;
    event.preventDefault();
    this.#controls.toggle();
  }
}
