import { principalAxes } from '../math/principal-axes.js';
import { indexRange, indicesOf, type ModelData } from '../model/columns.js';
import { selectAtoms } from '../model/selection/evaluate.js';
import { quote } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import { colorByElement, HIGHLIGHT_COLOR } from './colors.js';
import { frameAtoms } from './framing.js';
import type { Batch, Framing, SceneGeometry } from './geometry.js';
import type { Layer } from './looks.js';
import { writeBonded, writeSpacefill } from './representations/atomic.js';
import { writeCartoon } from './representations/cartoon.js';
import { planParts, type Part, type Subject } from './representations/presets.js';
import { ShapeWriter } from './representations/shape-writer.js';

export interface SceneRequest extends Subject {
  layers: Required<Layer>[];
  /** A selection, or `''`. */
  highlight: string;
}

/** About how far ribbons and spheres reach beyond the centres of their atoms. */
const PADDING_ANGSTROM = 1.8;
const MOST_POINTS_FOR_AXES = 2000;
/** A highlight of up to a few dozen residues also shows their atoms. */
const MOST_HIGHLIGHTED_STICKS = 500;

/** Parts that are drawn with one opacity. */
export interface PartGroup {
  opacity: number;
  parts: Part[];
}

export interface ScenePlan {
  groups: PartGroup[];
  inView: Uint8Array;
  warnings: string[];
}

export function writeParts(model: ModelData, { opacity, parts }: PartGroup): Batch[] {
  const writer = new ShapeWriter(opacity);
  for (const { representation, shown, colorOf } of parts) {
    writer.colorOf = colorOf;
    if (representation === 'cartoon') writeCartoon(writer, model, shown);
    else if (representation === 'spacefill') writeSpacefill(writer, model, shown);
    else writeBonded(writer, model, shown, representation);
  }
  return writer.finish();
}

function withHighlight(part: Part, highlighted: Uint8Array | null): Part {
  if (!highlighted) return part;
  return { ...part, colorOf: (atom) => (highlighted[atom] ? HIGHLIGHT_COLOR : part.colorOf(atom)) };
}

/** Settles how each atom is drawn. Only those in `drawable` are, if it is given. */
export function planScene(request: SceneRequest, drawable?: Uint8Array): ScenePlan {
  const { model, layers, highlight } = request;
  const warnings: string[] = [];
  const select = (query: string): Uint8Array => {
    const mask = selectAtoms(model, query);
    if (!mask.includes(1)) warnings.push(`The selection ${quote(query, 80)} matches no atom.`);
    return drawable ? mask.map((isSelected, atom) => isSelected & drawable[atom]) : mask;
  };

  const highlighted = highlight ? select(highlight) : null;
  const highlightedUnseen = highlighted?.slice();
  const inView = new Uint8Array(model.atoms.count);
  const groups: PartGroup[] = [];

  for (const { opacity, representation, colorBy, select: query } of layers) {
    if (colorBy === 'plddt' && !request.hasPlddt) {
      warnings.push(
        'The file does not say that it holds pLDDT; its B-factors were coloured as if they were.',
      );
    }
    const parts = planParts(request, select(query), representation, colorBy);
    for (const part of parts) {
      for (const atom of indicesOf(part.shown)) {
        inView[atom] = 1;
        if (highlightedUnseen && part.representation === 'spacefill') highlightedUnseen[atom] = 0;
      }
    }
    if (opacity > 0)
      groups.push({ opacity, parts: parts.map((part) => withHighlight(part, highlighted)) });
  }

  if (highlightedUnseen && indicesOf(highlightedUnseen).length <= MOST_HIGHLIGHTED_STICKS) {
    const colorOf = colorByElement(model, () => HIGHLIGHT_COLOR);
    groups.push({
      opacity: 1,
      parts: [{ representation: 'stick', shown: highlightedUnseen, colorOf }],
    });
    for (const atom of indicesOf(highlightedUnseen)) inView[atom] = 1;
  }
  return { groups, inView, warnings };
}

export function frameScene(
  { atoms: { positions, count } }: ModelData,
  inView: Uint8Array,
): Framing {
  const framed = inView.includes(1) ? indicesOf(inView) : indexRange(count);
  const stride = Math.ceil(framed.length / MOST_POINTS_FOR_AXES);
  const axes = principalAxes(
    positions,
    framed.filter((_, index) => index % stride === 0),
  );
  return frameAtoms(positions, framed, axes, PADDING_ANGSTROM);
}

/** Turns a model and its looks into shapes. */
export async function buildScene(
  request: SceneRequest,
  checkpoint: Checkpoint,
): Promise<SceneGeometry> {
  const { groups, inView, warnings } = planScene(request);
  const batches: Batch[] = [];
  for (const [index, group] of groups.entries()) {
    await checkpoint(index / groups.length);
    batches.push(...writeParts(request.model, group));
  }
  return { batches, framing: frameScene(request.model, inView), warnings };
}
