import { pointAt, type Vector } from '../../../core/math/vector.js';
import { indexRange } from '../../../core/model/columns.js';
import { selectSome } from '../../../core/model/selection/evaluate.js';
import type { Structure } from '../../../core/model/structure.js';
import { LabtagsError, messageOf } from '../../../core/runtime/errors.js';
import { translate } from '../../../core/runtime/strings.js';
import type { Hit } from '../../../core/scene/pick.js';
import type { Scene } from '../../../core/scene/scene.js';
import { interactionEvent } from '../events.js';
import type { Point, PressKind } from '../gestures.js';
import { afterStep, stepOfKey } from '../keys.js';
import type { LabtagsElement } from '../labtags-element.js';
import type { AtomWalk } from './atom-walk.js';
import { moveForDrag, moveForKey, Spinner, type Move } from './camera-controls.js';
import { atomLabel, describeStructure } from './descriptions.js';
import type { AtomDetail, ViewDetail } from './events.js';

export interface InteractionHost {
  element: LabtagsElement;
  /** Of the tags that share this one's camera. */
  peers(): SceneInteraction[];
}

/** A structure's scene in a tag, with all that a reader can do to it. */
export class SceneInteraction {
  /** The tag's own first, and then any that are shown with it. */
  structures: Structure[];
  readonly scene: Scene;
  readonly #host: InteractionHost;
  readonly #spinner = new Spinner();
  #hovered: Hit | null = null;
  #walk: AtomWalk | undefined;
  #lastStep: Promise<void> | undefined;

  constructor(host: InteractionHost, structure: Structure, scene: Scene) {
    this.#host = host;
    this.structures = [structure];
    this.scene = scene;
  }

  get structure(): Structure {
    return this.structures[0];
  }

  get description(): string[] {
    return [
      describeStructure(this.structure),
      translate(
        'N and P step through the atoms, and Enter picks. Arrow keys turn the view; plus and minus zoom',
      ),
    ];
  }

  move(move: Move | null | undefined): void {
    if (!move) return;
    move(this.scene);
    const peers = this.#host.peers();
    for (const peer of peers) peer.scene.follow(this.scene);
    for (const shown of [this, ...peers]) shown.handleViewChange();
  }

  /** Returns whether there was a tag to take the view from. */
  followPeer(): boolean {
    const leader = this.#host.peers().at(0);
    if (leader) this.scene.follow(leader.scene);
    return leader !== undefined;
  }

  handleViewChange(): void {
    const { center, axes, extent } = this.scene.view;
    this.hover(null);
    this.#host.element.surface.viewChanged();
    const detail: ViewDetail = {
      center: [...center],
      axes: axes.map((axis) => [...axis]),
      extent: [...extent],
    };
    this.#host.element.dispatchEvent(interactionEvent('viewchange', detail));
  }

  press?(point: Point, kind: PressKind): void;

  release?(): void;

  drag(dx: number, dy: number, isSecondary: boolean): void {
    const stage = this.#host.element.stage;
    this.move(stage && moveForDrag(dx, dy, isSecondary, stage));
  }

  /** Returns whether it turned. */
  spin(): boolean {
    const move = this.#spinner.nextMove();
    this.move(move);
    return move !== undefined;
  }

  handleKey(event: KeyboardEvent): void {
    const stage = event.currentTarget as HTMLElement;
    const move = moveForKey(event, stage);
    if (move) event.preventDefault();
    this.move(move);
    if (stepOfKey(event)) {
      event.preventDefault();
      this.#lastStep = this.#stepThroughAtoms(stepOfKey(event), event.shiftKey).catch(
        (thrown: unknown) => this.#host.element.showMessage(messageOf(thrown)),
      );
    } else if (event.key === 'Enter') {
      const middle = { x: stage.clientWidth / 2, y: stage.clientHeight / 2 };
      afterStep(this.#lastStep, () => this.#pickHit(this.#hovered ?? this.hover(middle)));
    } else if (event.key === 'Escape') {
      this.hover(null);
    }
  }

  hover(point: Point | null, hit = point && this.#hitAt(point)): Hit | null {
    this.#walk?.mark(null);
    if (!hit && !this.#hovered) return null;
    const detail = hit && this.detailOf(hit);
    this.#host.element.showTooltip(detail?.label ?? null, point ?? undefined);
    if (JSON.stringify(hit) !== JSON.stringify(this.#hovered)) {
      this.#hovered = hit;
      this.#host.element.dispatchEvent(interactionEvent('hover', detail));
    }
    return hit;
  }

  pick(point: Point): void {
    this.#pickHit(this.hover(point));
  }

  zoomTo(selection: string | undefined): void {
    if (selection) this.focus(selectSome(this.structure.firstModel, selection));
    else this.move((scene) => scene.resetView());
  }

  focusResidueAt(point: Point): void {
    const hit = this.#hitAt(point);
    if (hit) this.focus(this.structureOf(hit).atom(hit.atom).residue.atomIndices, hit);
    else this.zoomTo(undefined);
  }

  /** With no hit, the atoms are the first structure's, in their first copy. */
  focus(atoms: Uint32Array, hit?: Omit<Hit, 'atom'>, padding?: number): void {
    const positions = Float64Array.from(
      [...atoms].flatMap((atom) => this.positionOf({ subject: 0, copy: 0, ...hit, atom }) ?? []),
    );
    if (positions.length === 0)
      throw new LabtagsError('selection', 'The assembly that is shown has none of those atoms.');
    this.move((scene) => scene.focus(positions, indexRange(positions.length / 3), padding));
  }

  /** Null if there is no such copy. */
  positionOf(hit: Hit): Vector | null {
    return pointAt(this.structureOf(hit).positions, hit.atom);
  }

  /** What a click does, unless a listener has prevented it. */
  protected actOn?(hit: Hit | null): void;

  protected structureOf({ subject }: Hit): Structure {
    return this.structures[subject];
  }

  protected detailOf(hit: Hit): AtomDetail {
    const structure = this.structureOf(hit);
    const atom = structure.atom(hit.atom).toJSON();
    const position = this.positionOf(hit) ?? atom.position;
    return {
      ...atom,
      position: [...position],
      copy: hit.copy,
      structureIndex: hit.subject,
      label: atomLabel(atom, structure.data.hasPlddt),
    };
  }

  #pickHit(hit: Hit | null): void {
    const detail = hit && this.detailOf(hit);
    this.#host.element.announce(detail?.label ?? '');
    if (this.#host.element.dispatchEvent(interactionEvent('pick', detail, true))) this.actOn?.(hit);
  }

  async #stepThroughAtoms(by: number, isByResidue: boolean): Promise<void> {
    await this.#lastStep;
    const { AtomWalk } = await import('./atom-walk.js');
    const walk = (this.#walk ??= new AtomWalk(this.#host.element));
    const [hit, point] = walk.step(this, by, isByResidue) ?? [];
    if (!hit || !point) return;
    this.hover(point, hit);
    walk.mark(point);
    this.#host.element.announce(this.detailOf(hit).label);
  }

  #hitAt(point: Point): Hit | null {
    const { stage } = this.#host.element;
    return stage && this.scene.pick(point.x, point.y, stage.clientWidth, stage.clientHeight);
  }
}
