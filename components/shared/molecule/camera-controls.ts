import type { Scene } from '../../../core/scene/scene.js';
import { ARROW_KEYS } from '../keys.js';
import { prefersReducedMotion } from '../reduced-motion.js';

/** A drag across the tag's height turns the molecule this far. */
const DRAG_DEGREES = 240;
const KEY_DEGREES = 10;
const KEY_PAN = 0.05;
const KEY_ZOOM = 1.2;
const SPIN_DEGREES_PER_MS = 0.02;
/** After a pause, such as a spell off screen, spinning goes on from where it was. */
const LONGEST_SPIN_STEP_MS = 250;

export type Move = (scene: Scene) => void;

export function moveForDrag(dx: number, dy: number, isPan: boolean, stage: HTMLElement): Move {
  const { clientWidth: width, clientHeight: height } = stage;
  return isPan
    ? (scene) => scene.pan(dx / height, dy / height, width / height)
    : (scene) => scene.rotate((DRAG_DEGREES * dx) / height, (DRAG_DEGREES * dy) / height);
}

/** Undefined for a key that does not move the camera. */
export function moveForKey(event: KeyboardEvent, stage: HTMLElement): Move | undefined {
  const arrow = ARROW_KEYS[event.key];
  if (arrow) {
    const [x, y] = arrow;
    return event.shiftKey
      ? (scene) => scene.pan(KEY_PAN * x, KEY_PAN * y, stage.clientWidth / stage.clientHeight)
      : (scene) => scene.rotate(KEY_DEGREES * x, KEY_DEGREES * y);
  }
  if (event.key === '+' || event.key === '=') return (scene) => scene.zoom(KEY_ZOOM);
  if (event.key === '-') return (scene) => scene.zoom(1 / KEY_ZOOM);
  if (event.key === 'Home' || event.key === '0') return (scene) => scene.resetView();
  return undefined;
}

/** Turns at a steady rate, however long frames take. */
export class Spinner {
  #lastTime = -Infinity;

  /** Undefined if the reader has asked for less motion. */
  nextMove(): Move | undefined {
    if (prefersReducedMotion()) return undefined;
    const now = performance.now();
    const elapsed = Math.min(now - this.#lastTime, LONGEST_SPIN_STEP_MS);
    this.#lastTime = now;
    return (scene) => scene.rotate(SPIN_DEGREES_PER_MS * elapsed, 0);
  }
}
