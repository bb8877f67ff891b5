import { invalid, isList, toText } from '../../core/plot/data/given.js';
import { checkTable } from '../../core/plot/from-table/check-table.js';
import { createLayers } from '../../core/plot/ternary/create-layers.js';
import { planTernary, type TernaryPlan } from '../../core/plot/ternary/from-table.js';
import { TernaryFigure, type TernaryLooks } from '../../core/plot/ternary/ternary-figure.js';
import { TERNARY_TYPES, type TernarySeries } from '../../core/plot/ternary/ternary-series.js';
import {
  minimaOf,
  rangesOf,
  sideOf,
  SMALLEST_SIDE,
  type Shares,
} from '../../core/plot/ternary/triangle.js';
import { USDA_TITLES, usdaRegions } from '../../core/plot/ternary/usda.js';
import { loadLatexFor } from '../../core/plot/text/load-latex.js';
import type { PlotView } from '../../core/plot/view.js';
import { oneOf } from '../../core/runtime/errors.js';
import { createCheckpoint } from '../../core/runtime/progress.js';
import type { ModelRequest, PlotModel } from '../shared/plot/plot-element.js';
import type { Content } from '../shared/plot/table-element.js';
import type { TernaryPlot } from './ternary-plot.js';

const USUAL_DIVISIONS = 10;
const MOST_DIVISIONS = 100;

type Request = ModelRequest<Content, TernaryModel, TernaryPlot>;

/** Undefined if they are not three shares that leave a triangle. */
function readMinima(given: unknown): Shares | undefined {
  const shares = given ?? [0, 0, 0];
  if (!isList(shares) || shares.length !== 3) return undefined;
  const [a, b, c] = Array.from(shares, (share) =>
    typeof share === 'number' && share >= 0 ? share : NaN,
  );
  return sideOf([a, b, c]) >= SMALLEST_SIDE / 2 ? [a, b, c] : undefined;
}

export class TernaryModel implements PlotModel<Content> {
  readonly content: Content;
  readonly plan: TernaryPlan;
  readonly figure: TernaryFigure;
  readonly #tag: TernaryPlot;
  readonly #view: PlotView;

  constructor({ content, tag, view }: Request, plan: TernaryPlan, figure: TernaryFigure) {
    this.content = content;
    this.plan = plan;
    this.figure = figure;
    this.#tag = tag;
    this.#view = view;
  }

  get minima(): number[] {
    return [...minimaOf(this.#view)];
  }

  /** Puts the page's minima into the view. False if they are bad, or mend bad ones: a rebuild reports that. */
  takeMinima(): boolean {
    const tag = this.#tag;
    const minima = tag.pendingMinima && readMinima(tag.pendingMinima.given);
    if (!minima) return false;
    tag.pendingMinima = null;
    if (String(minima) === String(this.minima)) return false;
    const ranges = rangesOf(minima);
    for (const axis of ['x', 'y'] as const)
      this.#view.fix(axis, sideOf(minima) < 1 ? ranges[axis] : undefined);
    return !tag.error;
  }

  takeOver(): void {
    this.takeMinima();
  }
}

function planOf(
  { content, tag }: Request,
  isSoil: boolean,
  type: (typeof TERNARY_TYPES)[number],
): TernaryPlan {
  if (content.table) {
    const [a, b, c, colorBy, sizeBy, labelBy] = [
      tag.a,
      tag.b,
      tag.c,
      tag.colorBy,
      tag.sizeBy,
      tag.labelBy,
    ].map(toText);
    return planTernary(checkTable(content.table), {
      a,
      b,
      c,
      colorBy,
      sizeBy,
      labelBy,
      type,
      isSoil,
    });
  }
  if (!Array.isArray(content.series))
    throw invalid('series must be a list such as [{"a": [1], "b": [2], "c": [3]}].');
  const titles = [tag.a, tag.b, tag.c].map(
    (name, corner) => toText(name) || (isSoil ? USDA_TITLES[corner] : 'ABC'[corner]),
  );
  return { series: content.series, titles, heading: '', warnings: [] };
}

function readLooks(tag: TernaryPlot, plan: TernaryPlan): TernaryLooks {
  const divisions = Number(toText(tag.divisions) || USUAL_DIVISIONS);
  if (!Number.isInteger(divisions) || divisions < 1 || divisions > MOST_DIVISIONS)
    throw invalid(`divisions must be a whole number from 1 to ${MOST_DIVISIONS}.`);
  return {
    heading: toText(tag.heading) || plan.heading,
    titles: [tag.aLabel, tag.bLabel, tag.cLabel].map(
      (label, corner) => toText(label) || plan.titles[corner],
    ),
    legend: oneOf(toText(tag.legend) || 'auto', ['auto', 'show', 'none'], 'legend setting'),
    isClockwise:
      oneOf(
        toText(tag.direction) || 'clockwise',
        ['clockwise', 'counterclockwise', 'anticlockwise'],
        'direction',
      ) === 'clockwise',
    divisions,
  };
}

export async function createModel(request: Request): Promise<TernaryModel> {
  const { tag, view, progress } = request;
  if (tag.pendingMinima && !readMinima(tag.pendingMinima.given))
    throw invalid('minima must be three shares that sum to less than 1, such as [0.5, 0, 0.1].');
  const isSoil = oneOf(toText(tag.preset) || 'none', ['none', 'usda'], 'preset') === 'usda';
  const type = oneOf(toText(tag.type).replace(/^auto$/, '') || 'scatter', TERNARY_TYPES, 'type');
  const plan = planOf(request, isSoil, type);
  const looks = readLooks(tag, plan);
  if (!isList(tag.regions ?? []))
    throw invalid(
      'regions must be a list such as [{"label": "Field", "a": [], "b": [], "c": []}].',
    );
  const regions = (tag.regions ?? []).map((region): TernarySeries => ({
    ...region,
    type: 'region',
  }));
  // A column's name says more surely what it holds than a title that the page made up.
  const preset = isSoil ? usdaRegions(request.content.table ? plan.titles : looks.titles) : [];

  const layers = await createLayers(
    [...plan.series, ...regions],
    preset,
    { type, levels: tag.levels ?? undefined },
    createCheckpoint(progress, true),
  );
  const warnings = [...plan.warnings, ...layers.warnings];
  const texts = layers.series.flatMap(({ label, given }) => [
    label,
    toText(given.colorLabel),
    toText(given.sizeLabel),
  ]);
  const latex = await loadLatexFor([looks.heading, ...looks.titles, ...texts], warnings);
  // Regions lie under the data, whenever they were given.
  const series = layers.series.sort(
    (a, b) => Number(b.type === 'region') - Number(a.type === 'region'),
  );
  return new TernaryModel(request, plan, new TernaryFigure(series, looks, view, latex, warnings));
}
