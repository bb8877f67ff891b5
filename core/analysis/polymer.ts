import { distanceBetween } from '../math/vector.js';
import {
  inSameChain,
  isPolymerKind,
  kindOf,
  NONE,
  type AtomTable,
  type Bonds,
  type PolymerColumns,
} from '../model/columns.js';
import { createAtomFinder } from '../model/nomenclature.js';
import { classifyResidues, findBackboneLinks } from './residue-kinds.js';

const BACKBONES = {
  protein: {
    // CA2 is the middle of the fluorescent proteins' chromophores.
    traceNames: ['CA', 'CA2', 'CA1', 'BB'],
    linkNames: ['C', 'N'],
    longestLinkAngstrom: 2.5,
    longestStepAngstrom: 4.3,
  },
  nucleic: {
    traceNames: ["C3'", "C4'", 'P'],
    linkNames: ["O3'", 'P'],
    longestLinkAngstrom: 2.6,
    longestStepAngstrom: 8,
  },
};

/** Finds each residue's kind, and how the polymer residues follow one another. */
export function tracePolymers(table: AtomTable, bonds: Bonds): PolymerColumns {
  const { count, numbers } = table.residues;
  const { positions } = table.atoms;
  const findAtom = createAtomFinder(table);
  const links = findBackboneLinks(table, bonds);
  const polymer = {
    kinds: classifyResidues(table, links, findAtom),
    traceAtoms: new Int32Array(count).fill(NONE),
    next: new Int32Array(count).fill(NONE),
    resumesAt: new Int32Array(count).fill(NONE),
  };
  const { kinds, traceAtoms, next, resumesAt } = polymer;
  const hasPrevious = new Uint8Array(count);
  const join = (from: number, to: number): void => {
    if (next[from] !== NONE || hasPrevious[to]) return;
    next[from] = to;
    hasPrevious[to] = 1;
  };

  for (const { from, to, kind } of links) {
    if (kindOf(polymer, from) === kind && kindOf(polymer, to) === kind) join(from, to);
  }

  // Numbering is no guide to continuity: it jumps in antibodies and runs backwards in proteases.
  const isContinuous = (
    from: number,
    to: number,
    backbone: (typeof BACKBONES)['protein'],
  ): boolean => {
    const tail = findAtom(from, backbone.linkNames[0]);
    const head = findAtom(to, backbone.linkNames[1]);
    return tail !== NONE && head !== NONE
      ? distanceBetween(positions, tail, head) <= backbone.longestLinkAngstrom
      : distanceBetween(positions, traceAtoms[from], traceAtoms[to]) <=
          backbone.longestStepAngstrom;
  };

  // Simulation files put many molecules in one blank chain, numbered straight on.
  const isMissingStretch = (from: number, to: number): boolean => {
    const step = numbers[to] - numbers[from];
    if (step < 1 || findAtom(from, 'OXT') !== NONE) return false;
    return step > 1 || kindOf(polymer, to) === 'protein' || findAtom(to, 'P') !== NONE;
  };

  let previous = NONE;
  for (let residue = 0; residue < count; residue++) {
    const kind = kindOf(polymer, residue);
    if (!isPolymerKind(kind)) continue;
    const backbone = kind === 'protein' ? BACKBONES.protein : BACKBONES.nucleic;
    for (const name of backbone.traceNames) {
      if (traceAtoms[residue] === NONE) traceAtoms[residue] = findAtom(residue, name);
    }
    if (traceAtoms[residue] === NONE) continue;

    const couldFollow =
      previous !== NONE &&
      next[previous] === NONE &&
      !hasPrevious[residue] &&
      kinds[previous] === kinds[residue] &&
      inSameChain(table, previous, residue);
    if (couldFollow && isContinuous(previous, residue, backbone)) join(previous, residue);
    else if (couldFollow && isMissingStretch(previous, residue)) resumesAt[previous] = residue;
    previous = residue;
  }
  return polymer;
}
