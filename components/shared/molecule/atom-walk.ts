// Steps through the atoms that are drawn, for readers who have no pointer.
import { createToScreen } from '../../../core/scene/camera.js';
import type { SceneGeometry } from '../../../core/scene/geometry.js';
import type { Hit } from '../../../core/scene/pick.js';
import type { Point } from '../gestures.js';
import type { LabtagsElement } from '../labtags-element.js';
import { adoptStyles } from '../late-styles.js';
import type { SceneInteraction } from './scene-interaction.js';

const STYLES = `
.atom-ring {
  position: absolute;
  width: 16px;
  height: 16px;
  margin: -10px;
  border: 2px solid;
  border-radius: 50%;
  outline: 2px solid var(--panel);
  pointer-events: none;
}
`;

/** Of the tag's own structure, in the file's order. A cartoon has one for each residue. */
function drawnAtoms({ batches, copied = [] }: SceneGeometry): Uint32Array {
  const drawn = new Set<number>();
  for (const { atoms, subject = 0 } of [
    ...batches,
    ...copied.flatMap(({ levels }) => levels[0].batches),
  ])
    if (subject === 0) for (const atom of atoms) drawn.add(atom);
  return Uint32Array.from(drawn).sort();
}

export class AtomWalk {
  readonly #tag: LabtagsElement;
  readonly #ring = Object.assign(document.createElement('div'), { className: 'atom-ring' });
  #drawn: { geometry: SceneGeometry; atoms: Uint32Array } | undefined;
  #atom = -1;

  constructor(tag: LabtagsElement) {
    this.#tag = tag;
    adoptStyles(tag, STYLES);
  }

  /** Goes round at the ends. */
  step(shown: SceneInteraction, by: number, isByResidue: boolean): [Hit, Point] | undefined {
    const { stage } = this.#tag;
    const { scene, structure } = shown;
    const { geometry } = scene;
    if (this.#drawn?.geometry !== geometry) this.#drawn = { geometry, atoms: drawnAtoms(geometry) };
    const { atoms } = this.#drawn;
    const { residues } = structure.firstModel.atoms;
    const isBeyond = (atom: number): boolean =>
      by * (atom - this.#atom) > 0 && !(isByResidue && residues[atom] === residues[this.#atom]);
    const atom =
      by > 0 ? (atoms.find(isBeyond) ?? atoms.at(0)) : (atoms.findLast(isBeyond) ?? atoms.at(-1));
    if (atom === undefined || !stage) return undefined;
    this.#atom = atom;

    const hit = { atom, subject: 0, copy: 0 };
    const position = shown.positionOf(hit);
    if (!position) return undefined;
    const { clientWidth: width, clientHeight: height } = stage;
    const locate = (): Point =>
      createToScreen(scene.projectionFor(width / height), { width, height })(position);
    const { x, y } = locate();
    if (!(x >= 0 && x <= width && y >= 0 && y <= height))
      shown.move((moved) => (moved.view = { ...moved.view, center: position }));
    return [hit, locate()];
  }

  /** Rings a point; null takes the ring away. */
  mark(point: Point | null): void {
    if (!point) {
      this.#ring.remove();
      return;
    }
    Object.assign(this.#ring.style, { left: `${point.x}px`, top: `${point.y}px` });
    this.#tag.stage?.after(this.#ring);
  }
}
