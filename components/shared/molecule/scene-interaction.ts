import type { Structure } from '../../../core/model/structure.js';
import { LabtagsError, quote } from '../../../core/runtime/errors.js';
import type { Scene } from '../../../core/scene/scene.js';
import { interactionEvent } from '../events.js';
import type { Point, PressKind } from '../gestures.js';
import { moveForDrag, moveForKey, Spinner, type Move } from './camera-controls.js';
import { atomLabel, describeStructure } from './descriptions.js';
import type { AtomDetail, ViewDetail } from './events.js';

export interface InteractionHost {
  element: HTMLElement;
  stage(): HTMLElement | null;
  showTooltip(text: string | null, point?: Point): void;
  announce(text: string): void;
  /** Asks for a frame. */
  redraw(): void;
  /** Of the tags that share this one's camera. */
  peers(): SceneInteraction[];
}

/** A structure's scene in a tag, with all that a reader can do to it. */
export class SceneInteraction {
  readonly structure: Structure;
  readonly scene: Scene;
  readonly #host: InteractionHost;
  readonly #spinner = new Spinner();
  #hoveredAtom: number | undefined;

  constructor(host: InteractionHost, structure: Structure, scene: Scene) {
    this.#host = host;
    this.structure = structure;
    this.scene = scene;
  }

  get description(): string {
    return describeStructure(this.structure);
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
    this.#host.redraw();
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
    const stage = this.#host.stage();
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
    if (event.key === 'Enter') this.pick({ x: stage.clientWidth / 2, y: stage.clientHeight / 2 });
  }

  hover(point: Point | null): AtomDetail | null {
    const atom = point && this.#atomAt(point);
    if (!atom && this.#hoveredAtom === undefined) return null;
    this.#host.showTooltip(atom?.label ?? null, point ?? undefined);
    if (atom?.index !== this.#hoveredAtom) {
      this.#hoveredAtom = atom?.index;
      this.#host.element.dispatchEvent(interactionEvent('hover', atom));
    }
    return atom;
  }

  pick(point: Point): void {
    const atom = this.hover(point);
    this.#host.announce(atom?.label ?? '');
    this.#host.element.dispatchEvent(interactionEvent('pick', atom));
  }

  zoomTo(selection: string | undefined): void {
    const atoms = selection ? this.structure.select(selection) : undefined;
    if (selection && atoms?.length === 0)
      throw new LabtagsError('selection', `The selection ${quote(selection, 80)} matches no atom.`);
    this.#focus(atoms);
  }

  focusResidueAt(point: Point): void {
    const atom = this.#atomAt(point);
    this.#focus(atom ? this.structure.residue(atom.residueIndex).atomIndices : undefined);
  }

  /** With no atoms, returns to the first view. */
  #focus(atoms: Parameters<Scene['focus']>[1] | undefined): void {
    this.move((scene) =>
      atoms ? scene.focus(this.structure.positions, atoms) : scene.resetView(),
    );
  }

  #atomAt(point: Point): AtomDetail | null {
    const stage = this.#host.stage();
    const index = stage && this.scene.pick(point.x, point.y, stage.clientWidth, stage.clientHeight);
    if (index === null) return null;
    const atom = this.structure.atom(index).toJSON();
    return { ...atom, label: atomLabel(atom, this.structure.data.hasPlddt) };
  }
}
