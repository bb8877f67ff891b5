import { NONE, type PolymerColumns } from './columns.js';

/** The unbroken stretches of backbone, as lists of residues. A ring is cut before its first one. */
export function backboneRuns({ next, traceAtoms }: PolymerColumns): number[][] {
  const hasPrevious = new Uint8Array(next.length);
  for (const residue of next) if (residue !== NONE) hasPrevious[residue] = 1;

  const runs: number[][] = [];
  const visited = new Uint8Array(next.length);
  const follow = (start: number): void => {
    const run: number[] = [];
    for (let residue = start; residue !== NONE && !visited[residue]; residue = next[residue]) {
      visited[residue] = 1;
      // Caps and linkers have no trace atom, and the backbone steps over them.
      if (traceAtoms[residue] !== NONE) run.push(residue);
    }
    if (run.length > 0) runs.push(run);
  };
  for (let residue = 0; residue < next.length; residue++) {
    if (!hasPrevious[residue] && (next[residue] !== NONE || traceAtoms[residue] !== NONE))
      follow(residue);
  }
  for (let residue = 0; residue < next.length; residue++) {
    if (hasPrevious[residue] && !visited[residue]) follow(residue);
  }
  return runs;
}
