// Which atoms of two structures correspond.
import { pointsOf } from '../math/bounds.js';
import { oneConformation } from '../model/alternates.js';
import {
  atomsOf,
  hasTrace,
  isPolymerKind,
  kindOf,
  NONE,
  residueName,
  type ModelData,
} from '../model/columns.js';
import { createAtomFinder, modernAtomName, oneLetterCode } from '../model/nomenclature.js';
import { areEqual } from '../model/same-atoms.js';
import { selectSome } from '../model/selection/evaluate.js';
import { textAt } from '../model/text-column.js';
import { LabtagsError } from '../runtime/errors.js';
import { appendTo } from './addresses.js';
import { alignSequences } from './align-sequences.js';

const NAMESAKE_IDENTITY = 0.9;
/** Below this share, an alignment by identity is chance. */
const LEAST_IDENTITY = 0.25;

export interface PairingOptions {
  /** The atoms to compare. If not given, one for each residue of a polymer (Cα or P), or else all. */
  select?: string;
  /** For the target, where it needs another selection. */
  targetSelect?: string;
}

interface Strand {
  chainId: string;
  residues: number[];
  letters: string[];
}

/** Of one alternate location. */
export function comparedAtoms(model: ModelData, select?: string): Uint32Array {
  if (select === undefined && hasTrace(model))
    return Uint32Array.from(model.polymer.traceAtoms.filter((atom) => atom !== NONE));
  const isShown = oneConformation(model);
  const atoms = selectSome(model, select ?? 'all');
  return atoms.some((atom) => isShown[atom]) ? atoms.filter((atom) => isShown[atom]) : atoms;
}

function strandsOf(model: ModelData, atoms: Uint32Array): Strand[] {
  const residuesByChain = new Map<string, number[]>();
  for (const residue of new Set(atoms.map((atom) => model.atoms.residues[atom])))
    if (isPolymerKind(kindOf(model.polymer, residue)))
      appendTo(residuesByChain, textAt(model.residues.chainIds, residue), residue);
  return Array.from(residuesByChain, ([chainId, residues]) => ({
    chainId,
    residues,
    letters: residues.map(
      (residue) =>
        kindOf(model.polymer, residue).charAt(0) + oneLetterCode(residueName(model, residue)),
    ),
  }));
}

/** Chains of one id are paired if they are nearly the same; the rest by the best score first. */
function pairResidues(mobile: Strand[], target: Strand[]): number[][] {
  const taken = new Set<Strand>();
  const residuePairs: number[][] = [];
  const align = (first: Strand, second: Strand) => ({
    first,
    second,
    ...alignSequences(first.letters, second.letters),
  });
  const accept = ({ first, second, pairs }: ReturnType<typeof align>): void => {
    if (taken.has(first) || taken.has(second)) return;
    taken.add(first).add(second);
    for (const [i, j] of pairs) residuePairs.push([first.residues[i], second.residues[j]]);
  };
  const isRelated = ({ first, second, pairs }: ReturnType<typeof align>, share: number): boolean =>
    pairs.filter(([i, j]) => first.letters[i] === second.letters[j]).length >=
    share * Math.min(first.letters.length, second.letters.length);

  for (const first of mobile) {
    const namesake = target.find(({ chainId }) => chainId === first.chainId);
    const alignment = namesake && align(first, namesake);
    if (alignment && isRelated(alignment, NAMESAKE_IDENTITY)) accept(alignment);
  }
  const [firsts, seconds] = [mobile, target].map((strands) =>
    strands.filter((strand) => !taken.has(strand)),
  );
  const others = firsts.flatMap((first) => seconds.map((second) => align(first, second)));
  for (const alignment of others.sort((a, b) => b.score - a.score))
    if (isRelated(alignment, LEAST_IDENTITY)) accept(alignment);
  return residuePairs;
}

/** The coordinates of the paired atoms: polymers by aligned sequence and atom name, and other molecules in order. */
export function pairAtoms(
  mobile: ModelData,
  target: ModelData,
  { select, targetSelect = select }: PairingOptions,
): Float64Array[] {
  const models = [mobile, target];
  let atoms: ArrayLike<number>[] = [
    comparedAtoms(mobile, select),
    comparedAtoms(target, targetSelect),
  ];
  const chosen = atoms.map((list) => Uint32Array.from(list));
  const strands = models.map((model, side) => strandsOf(model, chosen[side]));
  const labels = models.map((model, side) =>
    Array.from(chosen[side], (atom) =>
      strands[side].length > 0
        ? textAt(model.atoms.residueNames, atom) + textAt(model.atoms.names, atom)
        : String(model.atoms.elements[atom]),
    ),
  );
  if (!areEqual(labels[0], labels[1])) {
    if (strands.some(({ length }) => length === 0))
      throw new LabtagsError(
        'mismatch',
        `The structures' atoms (${chosen[0].length} and ${chosen[1].length}) are not the same elements in the same order. Select those that are.`,
      );
    const isChosen = chosen.map((list) => new Set(list));
    const findAtom = createAtomFinder(target);
    const pairs = pairResidues(strands[0], strands[1]).flatMap(([first, second]) =>
      Array.from(atomsOf(mobile, first), (atom) => [
        atom,
        findAtom(second, modernAtomName(textAt(mobile.atoms.names, atom))),
      ]).filter((pair) => pair.every((atom, side) => isChosen[side].has(atom))),
    );
    if (pairs.length === 0)
      throw new LabtagsError('mismatch', 'The structures have no chains with related sequences.');
    atoms = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  }
  return models.map((model, side) => pointsOf(model.atoms.positions, atoms[side]));
}
