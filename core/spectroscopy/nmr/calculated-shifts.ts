// Shifts from shieldings, against those of tetramethylsilane at the same level.
import { edgesOfGraph } from '../../chemistry/graph-model.js';
import type { GraphColumns } from '../../chemistry/rdkit/read-json.js';
import { sum } from '../../math/sum.js';
import type { ModelData } from '../../model/columns.js';
import { CARBON, ELEMENT_SYMBOLS, HYDROGEN } from '../../model/elements.js';
import { keyOfLevel } from '../../quantum/level-of-theory.js';
import { doubtsOnLevels } from '../../quantum/levels.js';
import { QuantumPotential, type QuantumMolecule } from '../../quantum/quantum-potential.js';
import { LabtagsError } from '../../runtime/errors.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { TYPICAL_ERRORS } from '../typical-errors.js';
import { hoseCodeOf, MOST_SPHERES } from './hose-codes.js';
import { findShieldings } from './shieldings.js';
import type { Shifts } from './shifts.js';
import TMS from './tms-shieldings.json';

type ByElement = Partial<Record<string, number>>;

/** Hydrogens that are not on carbon. The errors were not measured for them, and a solvent moves them far. */
function findExchanging({ atoms: { elements }, bonds }: ModelData): Set<number> {
  const ends = [...bonds.atoms.subarray(0, 2 * bonds.count)];
  const onCarbon = new Set(ends.filter((_, at) => elements[ends[at ^ 1]] === CARBON));
  return new Set(
    [...elements.keys()].filter((atom) => elements[atom] === HYDROGEN && !onCarbon.has(atom)),
  );
}

export async function calculateShifts(
  request: QuantumMolecule,
  checkpoint: Checkpoint,
): Promise<Shifts & { shieldings: Float64Array }> {
  const { positions, elements } = request.model.atoms;
  const potential = await QuantumPotential.create(request, stage(checkpoint, 0, 0.5));
  const solution = await potential.solve(positions);
  if (!solution.meanField) throw new LabtagsError('internal', 'Shieldings need a mean field.');
  const shieldings = await findShieldings(solution.meanField, stage(checkpoint, 0.5, 1));

  // HF-3c's corrections change no orbital.
  const level = request.method === 'hf-3c' ? 'hf/minix' : keyOfLevel(request);
  const references = (TMS as Partial<Record<string, ByElement>>)[level] ?? {};
  const errors: ByElement = TYPICAL_ERRORS.giao[level] ?? {};
  const symbols = Array.from(elements, (element) => ELEMENT_SYMBOLS[element]);
  const exchanging = findExchanging(request.model);
  const shifts = shieldings.map(
    (shielding, atom) => (references[symbols[atom]] ?? NaN) - shielding,
  );
  return {
    shieldings,
    shifts,
    uncertainties: Float64Array.from(symbols, (symbol, atom) =>
      exchanging.has(atom) ? NaN : (errors[symbol] ?? NaN),
    ),
    sources: Array.from(shifts, (shift) => (Number.isNaN(shift) ? null : 'giao')),
    warnings: [...potential.warnings, ...doubtsOnLevels(solution.wavefunction())],
  };
}

/** Atoms that the graph cannot tell apart, such as a methyl's hydrogens, are taken to change places quickly. */
export function averageAlike(columns: GraphColumns, shifts: Float64Array): Float64Array {
  const edges = edgesOfGraph(columns);
  const codes = edges.map((_, atom) => hoseCodeOf(columns, edges, atom, MOST_SPHERES));
  return shifts.map((_, atom) => {
    const alike = [...shifts].filter((__, other) => codes[other] === codes[atom]);
    return sum(alike) / alike.length;
  });
}
