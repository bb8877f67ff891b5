// The opacity curve of a volume, over a histogram of its values, with points that can be moved.
import type { html as litHtml, TemplateResult } from 'lit';
import { clamp } from '../../../core/math/vector.js';
import { translate } from '../../../core/runtime/strings.js';
import { roundToSpan } from '../../../core/scene/volume/survey.js';
import { opacityAt, type OpacityCurve } from '../../../core/scene/volume/transfer.js';
import { adoptStyles } from '../../shared/late-styles.js';
import { formatNumber, gradientOf } from '../../shared/molecule/legend.js';
import type { MolViewer } from '../mol-viewer.js';
import { readOpacityCurve } from './read-layers.js';
import type { SettledLayer } from './settle-layers.js';

const BIN_COUNT = 80;
const MOST_POINTS = 32;
const KEY_STEPS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-0.01, 0],
  ArrowRight: [0.01, 0],
  ArrowUp: [0, 0.05],
  ArrowDown: [0, -0.05],
};

const STYLES = `
  .transport.curve {
    flex-wrap: wrap;
    justify-content: space-between;
    width: 300px;
    padding: 10px 12px 2px;
    font-size: 0.85em;
  }

  .curve-plot {
    position: relative;
    width: 100%;
    height: 54px;
    border-bottom: 7px solid;
    cursor: copy;
    touch-action: none;
  }

  .curve-plot svg {
    width: 100%;
    height: 100%;
    overflow: visible;
  }

  .curve-plot path {
    vector-effect: non-scaling-stroke;
  }

  .curve-plot .histogram {
    fill: rgb(128 128 128 / 0.3);
    stroke: none;
  }

  .curve-point {
    position: absolute;
    box-sizing: border-box;
    width: 24px;
    height: 24px;
    margin: -12px;
    padding: 7px;
    border-radius: 50%;
    background: var(--accent) content-box;
    cursor: move;
    forced-color-adjust: none;
  }
`;

/** From 0 to 1 across and up. */
type Place = readonly [number, number];

/** The curve that the reader has made, while the picture catches up with it. */
const pending = new WeakMap<MolViewer, { place: number | null; curve: OpacityCurve }>();

/** On a logarithmic scale, since most voxels are background. */
function histogramPath(sorted: Float32Array, [low, high]: readonly number[]): string {
  const counts = new Array<number>(BIN_COUNT).fill(0);
  for (const value of sorted)
    if (value >= low && value < high)
      counts[Math.floor((BIN_COUNT * (value - low)) / (high - low))]++;
  const tallest = Math.log1p(Math.max(...counts, 1));
  const steps = counts.map(
    (count, bin) => `V${1 - Math.log1p(count) / tallest}H${(bin + 1) / BIN_COUNT}`,
  );
  return `M0 1${steps.join('')}V1Z`;
}

function placeOfPointer({ clientX, clientY }: MouseEvent, plot: Element): Place {
  const { left, top, width, height } = plot.getBoundingClientRect();
  return [(clientX - left) / width, 1 - (clientY - top) / height];
}

export function renderCurveEditor(
  html: typeof litHtml,
  tag: MolViewer,
  { ramp, survey, given, curve: shownCurve }: SettledLayer,
  onChange: (curve: OpacityCurve) => void,
): TemplateResult {
  adoptStyles(tag, STYLES);
  const edited = tag.presenter?.isCatchingUp ? pending.get(tag) : undefined;
  const curve = edited?.place === given.place ? edited.curve : shownCurve;
  const [low, high] = ramp.range;
  const acrossOf = (value: number): number => clamp((value - low) / (high - low), 0, 1);
  const pointAtPlace = ([across, up]: Place): [number, number] => [
    roundToSpan(low + clamp(across, 0, 1) * (high - low), (high - low) / 10),
    Math.round(100 * clamp(up, 0, 1)) / 100,
  ];
  const change = (next: OpacityCurve): void => {
    pending.set(tag, { place: given.place, curve: next });
    onChange(next);
  };
  // A point stays between its neighbours, so that it stays the one under the pointer.
  const move = (index: number, place: Place): void => {
    const [value, opacity] = pointAtPlace(place);
    const [least, most] = [
      index > 0 ? curve[index - 1][0] : -Infinity,
      curve.at(index + 1)?.[0] ?? Infinity,
    ];
    change(
      curve.map((point, own) => (own === index ? [clamp(value, least, most), opacity] : point)),
    );
  };
  const insert = (point: [number, number]): void => {
    if (curve.length < MOST_POINTS) change(readOpacityCurve([...curve, point]));
  };
  const remove = (index: number): void => {
    if (curve.length > 2) change(curve.filter((_, own) => own !== index));
  };

  const renderPoint = ([value, opacity]: OpacityCurve[number], index: number): TemplateResult => {
    const handleKey = (event: KeyboardEvent): void => {
      const step = KEY_STEPS[event.key];
      const [nextValue, nextOpacity] = curve.at(index + 1) ?? [high, opacity];
      if (step) move(index, [acrossOf(value) + step[0], opacity + step[1]]);
      else if (event.key === 'Delete' || event.key === 'Backspace') remove(index);
      else if (event.key === 'Enter')
        insert([(value + nextValue) / 2, (opacity + nextOpacity) / 2]);
      else return;
      event.preventDefault();
    };
    const handlePointer = (event: PointerEvent): void => {
      const handle = event.currentTarget as HTMLElement;
      if (event.type === 'pointerdown') handle.setPointerCapture(event.pointerId);
      else if (handle.hasPointerCapture(event.pointerId))
        move(index, placeOfPointer(event, handle.parentElement?.querySelector('svg') ?? handle));
    };
    return html`<div
      class="curve-point"
      role="slider"
      tabindex="0"
      title=${translate('Drag to move; double-click or Delete to remove; Enter to add')}
      aria-label=${translate('Opacity at {value}', { value: formatNumber(value) })}
      aria-valuemin="0"
      aria-valuemax="1"
      aria-valuenow=${opacity}
      .style=${`left: ${100 * acrossOf(value)}%; top: ${100 * (1 - opacity)}%`}
      @keydown=${handleKey}
      @pointerdown=${handlePointer}
      @pointermove=${handlePointer}
      @dblclick=${() => remove(index)}
    ></div>`;
  };
  const corners = [
    low,
    ...curve.map(([value]) => value).filter((value) => value > low && value < high),
    high,
  ];
  const line = corners.map((value) => `${acrossOf(value)} ${1 - opacityAt(curve, value)}`);
  return html`<div class="transport curve" role="group" aria-label=${translate('Opacity curve')}>
    <div class="curve-plot" .style=${`border-image: ${gradientOf(ramp)} 1`}>
      <svg
        viewBox="0 0 1 1"
        preserveAspectRatio="none"
        aria-hidden="true"
        @click=${(event: MouseEvent) => insert(pointAtPlace(placeOfPointer(event, event.currentTarget as Element)))}
      >
        <path class="histogram" d=${histogramPath(survey.sorted, ramp.range)}></path>
        <path d="M${line.join('L')}"></path>
      </svg>
      ${curve.map(renderPoint)}
    </div>
    <span>${formatNumber(low, 7)}</span><span>${formatNumber(high, 7)}</span>
  </div>`;
}
