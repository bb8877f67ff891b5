import { appendTo } from '../../core/analysis/addresses.js';
import { centroidOf } from '../../core/math/transform.js';
import { NONE } from '../../core/model/columns.js';
import { HYDROGEN } from '../../core/model/elements.js';
import type { Structure } from '../../core/model/structure.js';
import { textAt } from '../../core/model/text-column.js';
import { quote } from '../../core/runtime/errors.js';
import type { Caption } from '../../core/scene/captions.js';
import { isUnset, refuseAttribute } from '../shared/attribute-values.js';
import { parseJson } from '../shared/json-attribute.js';
import type { SceneInteraction } from '../shared/molecule/scene-interaction.js';

const MOST_LABELS = 500;

export interface Label {
  select: string;
  /** One label at the middle of the selection. If not given, each residue or atom has its name. */
  text?: string;
}

export const parseLabels = (given: unknown): unknown =>
  typeof given === 'string' && /^\s*\[/.test(given) ? parseJson(given) : given;

function readLabels(given: unknown): Label[] {
  const parsed = parseLabels(given);
  if (typeof parsed === 'string' && !/^\s*\[/.test(parsed)) return [{ select: parsed }];
  const isLabel = (entry: Partial<Record<string, unknown>> | null): boolean =>
    typeof entry?.select === 'string' && ['string', 'undefined'].includes(typeof entry.text);
  if (Array.isArray(parsed) && parsed.every(isLabel)) return parsed as Label[];
  return refuseAttribute(
    'The labels must be a selection, or a JSON array as in [{"select": "resi 25", "text": "Catalytic"}].',
  );
}

/** A whole residue among others gets one label, and otherwise each atom does. */
function nameAtoms(structure: Structure, selected: Uint32Array): [text: string, atoms: number[]][] {
  const { atoms, residues, polymer } = structure.firstModel;
  const byResidue = new Map<number, number[]>();
  for (const atom of selected) appendTo(byResidue, atoms.residues[atom], atom);
  const chainCount = new Set([...byResidue.keys()].map((index) => residues.chainIds.codes[index]))
    .size;
  return [...byResidue]
    .slice(0, MOST_LABELS + 1)
    .flatMap(([index, members]): [string, number[]][] => {
      const { name, number, insertionCode, chainId, atomIndices } = structure.residue(index);
      const trace = polymer.traceAtoms[index];
      const isWhole = atomIndices.every(
        (atom) => atoms.elements[atom] === HYDROGEN || members.includes(atom),
      );
      const standsForResidue = isWhole
        ? structure.residueCount > 1
        : members.length === 1 && members[0] === trace;
      const chain = chainCount > 1 && chainId ? `${chainId}:` : '';
      if (standsForResidue)
        return [[`${chain}${name} ${number}${insertionCode}`, trace === NONE ? members : [trace]]];
      return members.map((atom) => [textAt(atoms.names, atom), [atom]]);
    });
}

/** Labels go on an atom's first copy, unless another is named. */
export function captionAtoms(
  shown: SceneInteraction,
  atoms: Uint32Array,
  text?: string,
  copy = 0,
): Caption[] {
  const groups: [string, number[]][] =
    text === undefined ? nameAtoms(shown.structure, atoms) : [[text, [...atoms]]];
  return groups.flatMap(([name, members]) => {
    const points = members.flatMap((atom) => shown.positionOf({ atom, subject: 0, copy }) ?? []);
    return points.length > 0
      ? [{ text: name, points: [centroidOf(points)], isMeasurement: false }]
      : [];
  });
}

export function captionLabels(
  given: unknown,
  shown: SceneInteraction,
  warnings: string[],
): Caption[] {
  const captions = (isUnset(given) ? [] : readLabels(given)).flatMap(({ select, text }) => {
    const atoms = shown.structure.select(select);
    if (atoms.length === 0) warnings.push(`The selection ${quote(select, 80)} matches no atom.`);
    return captionAtoms(shown, atoms, text);
  });
  if (captions.length > MOST_LABELS)
    warnings.push(`Only the first ${MOST_LABELS} labels are drawn.`);
  return captions.slice(0, MOST_LABELS);
}
