import { principalAxes } from '../math/principal-axes.js';
import { indexRange, indicesOf } from '../model/columns.js';
import { selectAtoms } from '../model/selection/evaluate.js';
import { quote } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import { colorByElement, HIGHLIGHT_COLOR } from './colors.js';
import { frameAtoms } from './framing.js';
import type { Batch, SceneGeometry } from './geometry.js';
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

function writePart(
  writer: ShapeWriter,
  { model }: Subject,
  { representation, shown, colorOf }: Part,
): void {
  writer.colorOf = colorOf;
  if (representation === 'cartoon') writeCartoon(writer, model, shown);
  else if (representation === 'spacefill') writeSpacefill(writer, model, shown);
  else writeBonded(writer, model, shown, representation);
}

function withHighlight(part: Part, highlighted: Uint8Array | null): Part {
  if (!highlighted) return part;
  return { ...part, colorOf: (atom) => (highlighted[atom] ? HIGHLIGHT_COLOR : part.colorOf(atom)) };
}

/** Turns a model and its looks into shapes. */
export async function buildScene(
  request: SceneRequest,
  checkpoint: Checkpoint,
): Promise<SceneGeometry> {
  const { model, layers, highlight } = request;
  const { positions, count: atomCount } = model.atoms;
  const warnings: string[] = [];
  const select = (query: string): Uint8Array => {
    const mask = selectAtoms(model, query);
    if (!mask.includes(1)) warnings.push(`The selection ${quote(query, 80)} matches no atom.`);
    return mask;
  };

  const highlighted = highlight ? select(highlight) : null;
  const highlightedUnseen = highlighted?.slice();
  const inView = new Uint8Array(atomCount);
  const batches: Batch[] = [];

  for (const [index, layer] of layers.entries()) {
    await checkpoint(index / layers.length);
    if (layer.colorBy === 'plddt' && !request.hasPlddt) {
      warnings.push(
        'The file does not say that it holds pLDDT; its B-factors were coloured as if they were.',
      );
    }
    const writer = new ShapeWriter(layer.opacity);
    for (const part of planParts(
      request,
      select(layer.select),
      layer.representation,
      layer.colorBy,
    )) {
      writePart(writer, request, withHighlight(part, highlighted));
      for (const atom of indicesOf(part.shown)) {
        inView[atom] = 1;
        if (highlightedUnseen && part.representation === 'spacefill') highlightedUnseen[atom] = 0;
      }
    }
    if (layer.opacity > 0) batches.push(...writer.finish());
  }

  if (highlightedUnseen && indicesOf(highlightedUnseen).length <= MOST_HIGHLIGHTED_STICKS) {
    const writer = new ShapeWriter(1);
    const colorOf = colorByElement(model, () => HIGHLIGHT_COLOR);
    writePart(writer, request, { representation: 'stick', shown: highlightedUnseen, colorOf });
    batches.push(...writer.finish());
    for (const atom of indicesOf(highlightedUnseen)) inView[atom] = 1;
  }

  const framed = inView.includes(1) ? indicesOf(inView) : indexRange(atomCount);
  const stride = Math.ceil(framed.length / MOST_POINTS_FOR_AXES);
  const axes = principalAxes(
    positions,
    framed.filter((_, index) => index % stride === 0),
  );
  return { batches, framing: frameAtoms(positions, framed, axes, PADDING_ANGSTROM), warnings };
}
