import { invalid } from '../../../core/plot/data/given.js';
import { type Box, type Drawing, type Point } from '../../../core/plot/drawing.js';
import type {
  Arrangement,
  Figure,
  LegendButton,
  Page,
  Reading,
  Sheet,
} from '../../../core/plot/figure.js';
import { GpuPlotPainter } from '../../../core/plot/paint/gpu-painter.js';
import type { PlotView } from '../../../core/plot/view.js';
import type { Gpu } from '../../../core/runtime/device.js';
import type { Frame, Painter } from '../../../core/runtime/painter.js';
import { createCheckpoint } from '../../../core/runtime/progress.js';
import { translate } from '../../../core/runtime/strings.js';
import { interactionEvent } from '../events.js';
import type { PressKind } from '../gestures.js';
import { afterStep, ARROW_KEYS, hasCommandKey, stepOfKey } from '../keys.js';
import type { LabtagsElement } from '../labtags-element.js';
import { pictureSize } from '../picture.js';
import type { DataWalk } from './data-walk.js';
import { guidesFor, placeLegendButtons, selectionBox, tooltipFor } from './overlay.js';

const KEY_ZOOM = 1.25;
/** Of the plot's size. */
const KEY_PAN = 0.1;

export interface PresenterHost {
  element: LabtagsElement & { dragMode: string };
  view: PlotView;
  page(): Page;
  findPart(selector: string): HTMLElement | null;

  handleViewChange(): void;
  redraw(): void;
  /** Of the tags that share this one's crosshair. */
  peers(): Presenter[];
}

export interface NavigatorHost {
  view: PlotView;
  arrange(): Arrangement<unknown>;
  dragMode(): string;
  showSelection(box: Box | null): void;
  handleViewChange(): void;
}

/** Turns gestures into changes of the view. */
export interface Navigator {
  press(point: Point, kind: PressKind): void;
  drag(dx: number, dy: number): void;
  release(isCancelled: boolean): void;
  zoom(factor: number, about: Point): void;
  /** Moves the data by pixels. */
  pan(by: Point): void;
  /** Enter was pressed with the crosshair here. */
  enter?(point: Point): void;
}

const middleOf = ({ left, top, right, bottom }: Box): Point => ({
  x: (left + right) / 2,
  y: (top + bottom) / 2,
});

/** Shows a figure in a tag: its painter, tooltip, crosshair, legend and keys. */
export class Presenter {
  figure: Figure<unknown>;
  readonly navigator: Navigator;
  readonly #host: PresenterHost;
  #pointer: Point | null = null;
  /** Where another tag's pointer is, along x. */
  #sharedX: number | undefined;
  #hoveredKey = 'null';
  #legendKey = '';
  #cornerKey = '';
  /** Each step waits for the last, and the first for its code. */
  #walk: Promise<DataWalk> | undefined;

  constructor(
    host: PresenterHost,
    figure: Figure<unknown>,
    engine: { createNavigator(navigation: NavigatorHost, host: PresenterHost): Navigator },
  ) {
    this.#host = host;
    this.figure = figure;
    this.navigator = engine.createNavigator(
      {
        view: host.view,
        arrange: () => this.#arrange(),
        dragMode: () => host.element.dragMode,
        showSelection: (box) => this.#showGuides(box ? [selectionBox(box)] : []),
        handleViewChange: () => host.handleViewChange(),
      },
      host,
    );
  }

  get description(): string[] {
    const { description, details = '' } = this.figure;
    return [
      description,
      details,
      translate(
        'N and P step through the data, and Enter picks. Arrow keys move the view; plus and minus zoom',
      ),
    ];
  }

  async createPainter(gpu: Gpu | null): Promise<Painter> {
    const draw = (frame: Frame): Drawing => this.#draw(frame);
    if (gpu) return new GpuPlotPainter(gpu, draw);
    return new (await import('../../../core/plot/paint/canvas-painter.js')).CanvasPlotPainter(draw);
  }

  /** As SVG, or the data as CSV. `own` is what the tag has made of the request itself. */
  async write(type: string, scale: number, own?: Sheet | Blob): Promise<Blob> {
    if (own && 'size' in own) return own;
    if (type.startsWith('chemical')) throw invalid('Only a spectrum can be saved as JCAMP-DX.');
    const { figure } = this;
    const writers = await import('./writers.js');
    if (type.startsWith('text/csv'))
      return writers.writeCsv(own ?? (await figure.toSheet()), createCheckpoint({}, true));
    const { pixelRatio } = pictureSize(this.#host.element, scale);
    const drawing = figure.arrange({ ...this.#host.page(), pixelRatio }).draw();
    return new Blob([writers.writeSvg(drawing, figure.description, pixelRatio)], {
      type: 'image/svg+xml',
    });
  }

  hover(point: Point | null): Reading<unknown> | null {
    if (!point && !this.#pointer) return null;
    this.#pointer = point;
    return this.#follow(this.#arrange());
  }

  pick(point: Point): void {
    const reading = this.hover(point);
    this.#announce(reading);
    this.#host.element.dispatchEvent(interactionEvent('pick', reading?.detail ?? null));
  }

  handleKey(event: KeyboardEvent): void {
    if (hasCommandKey(event)) return;
    const { plot } = this.#arrange();
    const { key } = event;
    const arrow = ARROW_KEYS[key];
    if (arrow && event.shiftKey)
      this.#step((walk) =>
        walk.slide(this.#arrange(), this.#pointer ?? middleOf(plot), arrow, this.#hoveredKey),
      );
    else if (arrow)
      this.navigator.pan({
        x: -KEY_PAN * arrow[0] * (plot.right - plot.left),
        y: -KEY_PAN * arrow[1] * (plot.bottom - plot.top),
      });
    else if (key === '+' || key === '=' || key === '-')
      this.navigator.zoom(key === '-' ? 1 / KEY_ZOOM : KEY_ZOOM, middleOf(plot));
    else if (stepOfKey(event))
      this.#step((walk) => walk.step(this.figure, this.#arrange(), stepOfKey(event)));
    else if (key === 'Enter') afterStep(this.#walk, () => this.#enter());
    else if (key === 'Home' || key === '0') {
      this.#host.view.reset();
      this.#host.handleViewChange();
    } else {
      if (key === 'Escape') this.hover(null);
      return;
    }
    event.preventDefault();
  }

  /** The heading and the legend keep clear of the toolbar, whose size changes with its tools. */
  fitToolbar(): void {
    if (JSON.stringify(this.#host.page().corner) !== this.#cornerKey) this.#host.redraw();
  }

  /** Takes away all that it has put over the canvas. */
  withdraw(): void {
    this.hover(null);
    this.#show(null);
    this.#host.findPart('.legend')?.replaceChildren();
  }

  #arrange(): Arrangement<unknown> {
    return this.figure.arrange(this.#host.page());
  }

  #draw({ width, height, pixelRatio, theme }: Frame): Drawing {
    const page = {
      ...this.#host.page(),
      width: width / pixelRatio,
      height: height / pixelRatio,
      pixelRatio,
      theme,
    };
    const arrangement = this.figure.arrange(page);
    this.#cornerKey = JSON.stringify(page.corner);
    this.#placeLegend(arrangement.legend);
    // The data may have moved under the pointer. Listeners must not run in the middle of a frame.
    if (this.#pointer ?? this.#sharedX !== undefined)
      queueMicrotask(() => this.#follow(this.#arrange()));
    return arrangement.draw();
  }

  #placeLegend(entries: LegendButton[]): void {
    const container = this.#host.findPart('.legend');
    const key = JSON.stringify(entries);
    if (!container || key === this.#legendKey) return;
    this.#legendKey = key;
    placeLegendButtons(container, entries, (entry) => {
      const { toggled } = this.#host.view;
      toggled.set(entry.key, !(toggled.get(entry.key) ?? entry.isOn));
      this.#host.handleViewChange();
      this.#host.element.requestUpdate();
    });
  }

  /** Shows what is under this tag's pointer, or else under that of a tag which shares its crosshair. */
  #follow(arrangement: Arrangement<unknown>): Reading<unknown> | null {
    const pointer = this.#pointer;
    const reading = pointer && arrangement.read(pointer);
    if (pointer) this.#sharedX = undefined;
    if (this.#sharedX !== undefined) {
      this.#show(arrangement.readAtX?.(this.#sharedX) ?? null);
      return null;
    }
    this.#show(reading, pointer ?? undefined);
    for (const peer of this.#host.peers()) {
      if (peer.#sharedX === reading?.sharedX) continue;
      [peer.#pointer, peer.#sharedX] = [null, reading?.sharedX];
      peer.#show(
        reading?.sharedX === undefined
          ? null
          : (peer.#arrange().readAtX?.(reading.sharedX) ?? null),
      );
    }
    const key = JSON.stringify(reading?.detail ?? null);
    if (key !== this.#hoveredKey) {
      this.#hoveredKey = key;
      this.#host.element.dispatchEvent(interactionEvent('hover', reading?.detail ?? null));
    }
    return reading;
  }

  #show(reading: Reading<unknown> | null, beside = reading?.at): void {
    this.#showGuides(reading ? guidesFor(reading) : []);
    this.#host.element.showTooltip(reading && tooltipFor(reading, this.figure.latex), beside);
  }

  #showGuides(guides: SVGElement[]): void {
    this.#host.findPart('.guides')?.replaceChildren(...guides);
  }

  #enter(): void {
    const at = this.#pointer ?? middleOf(this.#arrange().plot);
    this.pick(at);
    this.navigator.enter?.(at);
  }

  #step(findNext: (walk: DataWalk) => Promise<Point | undefined> | Point | undefined): void {
    const last = this.#walk ?? import('./data-walk.js').then(({ DataWalk }) => new DataWalk());
    this.#walk = last.then(async (walk) => {
      const point = await findNext(walk);
      if (point) this.#announce(this.hover(point));
      return walk;
    });
    this.#walk.catch(() => (this.#walk = undefined));
  }

  #announce(reading: Reading<unknown> | null): void {
    const rows = reading?.rows.map(({ label, value }) => `${label} ${value}`.trim()) ?? [];
    this.#host.element.announce([reading?.title, ...rows].filter(Boolean).join(', '));
  }
}
