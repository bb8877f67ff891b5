import type { nothing, PropertyDeclarations, PropertyValues, TemplateResult } from 'lit';
import type { Gpu } from '../../../core/runtime/device.js';
import type { LabtagsError } from '../../../core/runtime/errors.js';
import type { Painter } from '../../../core/runtime/painter.js';
import { translate } from '../../../core/runtime/strings.js';
import type { ColorBy, Layer, Representation } from '../../../core/scene/looks.js';
import type { Gestures } from '../gestures.js';
import { parseJson } from '../json-attribute.js';
import { hasCommandKey } from '../keys.js';
import { LabtagsElement } from '../labtags-element.js';
import type { Toolbar } from '../toolbar.js';
import type { Presenter } from './presenter.js';

/**
 * What the 3D tags have in common: the looks, the camera and picking.
 *
 * @fires {CustomEvent<AtomDetail | null>} pick - An atom was clicked or tapped; null for the background.
 * @fires {CustomEvent<AtomDetail | null>} hover - The pointer came to another atom, or to none.
 * @fires {CustomEvent<ViewDetail>} viewchange - The view was turned, moved or zoomed.
 */
export abstract class MoleculeElement extends LabtagsElement {
  static override properties: PropertyDeclarations = {
    representation: { type: String, useDefault: true },
    colorBy: { type: String, useDefault: true },
    layers: { converter: parseJson },
    highlight: { type: String, useDefault: true },
    spin: { type: Boolean },
    opacity: { type: Number },
    projection: { type: String },
    clip: { type: Number },
    outline: { type: Boolean },
  };

  /** `auto` is a cartoon with ligands for a macromolecule, and ball and stick for a small one. */
  declare representation: Representation;
  /** `auto` is by pLDDT for a predicted model, by chain for several, and a rainbow for one. */
  declare colorBy: ColorBy;
  /** Draws several selections, each its own way, in place of the whole structure. */
  declare layers: Layer[] | null;
  /** A selection to pick out in colour. */
  declare highlight: string;
  /** Turns the molecule slowly, unless the reader prefers reduced motion. */
  declare spin: boolean;

  /** From 0 to 1, for the layers that give none. */
  declare opacity?: number | null;
  /** `perspective` if not set. */
  declare projection?: 'perspective' | 'orthographic' | null;
  /** Draws only what lies within this many Å in front of and behind the view's centre. */
  declare clip?: number | null;
  /** Draws a dark line where one thing passes in front of another. */
  declare outline?: boolean;

  /** All that the tag does once it has something to show. @internal */
  abstract presenter?: Presenter;

  constructor() {
    super();
    this.representation = 'auto';
    this.colorBy = 'auto';
    this.layers = null;
    this.highlight = '';
    this.spin = false;
  }

  get warnings(): readonly string[] {
    return this.presenter?.warnings ?? [];
  }

  /** Turns the molecule by degrees: `yaw` to the right, `pitch` downwards. */
  rotateBy(yaw: number, pitch = 0): void {
    this.presenter?.rotateBy(yaw, pitch);
  }

  /** Returns to the first view. */
  resetView(): void {
    this.zoomTo();
  }

  /** Fills the view with a selection; with none, returns to the first view. Throws if it matches nothing. */
  zoomTo(selection?: string): void {
    this.presenter?.shown?.zoomTo(selection);
  }

  /** @internal */
  protected get gestures(): Gestures | undefined {
    return this.presenter?.gestures;
  }

  /** @internal */
  protected get hasContent(): boolean {
    return Boolean(this.presenter?.shown);
  }

  /** @internal */
  protected get contentError(): LabtagsError | null {
    return this.presenter?.error ?? null;
  }

  /** @internal */
  protected get description(): string[] {
    return this.presenter?.shown?.description ?? [translate('Molecule viewer')];
  }

  /** @internal */
  protected clear(): void {
    this.presenter?.clear();
  }

  /** @internal */
  protected async contentIdle(): Promise<void> {
    await this.presenter?.idle();
  }

  /** @internal */
  protected async createPainter(gpu: Gpu | null): Promise<Painter | null> {
    return (await this.presenter?.shown?.scene.createPainter(gpu)) ?? null;
  }

  /** @internal */
  protected advanceAnimation(): boolean {
    return this.presenter?.advanceAnimation() ?? false;
  }

  /** @internal */
  protected handleKeyDown(event: KeyboardEvent): void {
    if (!hasCommandKey(event)) this.presenter?.shown?.handleKey(event);
  }

  /** @internal */
  protected override renderOverlay(): TemplateResult | typeof nothing {
    return this.presenter?.renderOverlay() ?? super.renderOverlay();
  }

  /** @internal */
  protected renderTools(toolbar: Toolbar): unknown[] {
    return toolbar.moleculeTools(this, this.presenter?.renderTools(toolbar));
  }

  protected override willUpdate(changes: PropertyValues): void {
    this.presenter?.handleChanges(changes);
  }
}
