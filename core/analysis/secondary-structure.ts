import { distanceBetween } from '../math/vector.js';
import { backboneRuns } from '../model/backbone-runs.js';
import { inSameChain, kindOf, type AtomTable, type PolymerColumns } from '../model/columns.js';
import type { SecondaryRange } from '../model/structure-file.js';
import { createResidueFinder } from './addresses.js';
import { assignDssp } from './dssp/assign.js';

/** Cα distances two, three and four residues apart (Zhang and Skolnick, NAR 33, 2302, 2005). */
const TRACE_PATTERNS = [
  { code: 'H', distances: [5.45, 5.18, 6.37], tolerance: 2.1, shortest: 3 },
  { code: 'E', distances: [6.1, 10.4, 13], tolerance: 1.42, shortest: 3 },
];

function fromRanges(
  table: AtomTable,
  polymer: PolymerColumns,
  ranges: SecondaryRange[],
): string[] | null {
  if (ranges.length === 0) return null;
  const codes = new Array<string>(table.residues.count).fill('-');
  const findResidues = createResidueFinder(table);
  let givesHelixOrSheet = false;
  for (const { start, end, code } of ranges) {
    for (const first of findResidues(start)) {
      const last = findResidues(end).find((residue) => residue >= first) ?? -1;
      for (let residue = first; residue <= last; residue++) {
        if (kindOf(polymer, residue) !== 'protein' || !inSameChain(table, first, residue)) continue;
        // Old entries list turns that overlap their helices and strands.
        if (code === 'T' && codes[residue] !== '-') continue;
        codes[residue] = code;
        givesHelixOrSheet ||= code !== 'T';
      }
    }
  }
  return givesHelixOrSheet ? codes : null;
}

/** Where only Cα atoms are given there are no hydrogen bonds, so the trace's shape has to serve. */
function fillFromTrace(codes: (string | null)[], table: AtomTable, polymer: PolymerColumns): void {
  for (const run of backboneRuns(polymer)) {
    if (kindOf(polymer, run[0]) !== 'protein' || run.every((residue) => codes[residue] !== null))
      continue;
    const gap = (i: number, j: number): number =>
      distanceBetween(
        table.atoms.positions,
        polymer.traceAtoms[run[i]],
        polymer.traceAtoms[run[j]],
      );

    for (const { code, distances, tolerance, shortest } of TRACE_PATTERNS) {
      let matchCount = 0;
      for (let middle = 2; middle + 2 < run.length; middle++) {
        const fits = distances.every((ideal, index) => {
          const span = index + 2;
          for (let i = middle - 2; i + span <= middle + 2; i++) {
            if (Math.abs(gap(i, i + span) - ideal) > tolerance) return false;
          }
          return true;
        });
        matchCount = fits ? matchCount + 1 : 0;
        if (matchCount < shortest) continue;
        for (let i = middle + 1 - shortest; i <= middle; i++) codes[run[i]] ??= code;
      }
    }
  }
}

/** The file's own helices and sheets if it has any that match its residues; else computed ones. */
export function assignSecondaryStructure(
  table: AtomTable,
  polymer: PolymerColumns,
  ranges: SecondaryRange[],
): string {
  const listed = fromRanges(table, polymer, ranges);
  if (listed) return listed.join('');
  const codes = assignDssp(table, polymer);
  fillFromTrace(codes, table, polymer);
  return codes.map((code) => code ?? '-').join('');
}
