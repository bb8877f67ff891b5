import { SpatialGrid } from '../../math/spatial-grid.js';
import { add, length, normalize, subtract, type Vector } from '../../math/vector.js';
import { indexRange } from '../../model/columns.js';
import { isUnbroken, type Peptide } from './backbone.js';

/** 332 kcal Å/mol times the partial charges 0.42 and 0.20 (Kabsch and Sander 1983). */
const COUPLING_KCAL_ANGSTROM = 27.888;
const WEAKEST_BOND_KCAL = -0.5;
const REACH_ANGSTROM = 9;
const ACCEPTORS_PER_DONOR = 2;
/** Several times what a folded protein has in a cell of that size. */
const MAX_RESIDUES_PER_CELL = 200;

function bondEnergy(nitrogen: Vector, hydrogen: Vector, { carbon, oxygen }: Peptide): number {
  const inverse = (a: Vector, b: Vector): number => 1 / length(subtract(a, b));
  return (
    COUPLING_KCAL_ANGSTROM *
    (inverse(oxygen, nitrogen) +
      inverse(carbon, hydrogen) -
      inverse(oxygen, hydrogen) -
      inverse(carbon, nitrogen))
  );
}

/** For each peptide, the peptides whose C=O its N–H is bonded to: the two strongest at most. */
export function findAcceptors(peptides: Peptide[]): number[][] {
  const positions = Float64Array.from(peptides.flatMap(({ alphaCarbon }) => alphaCarbon));
  const grid = new SpatialGrid(positions, indexRange(peptides.length), REACH_ANGSTROM);
  if (grid.largestCell > MAX_RESIDUES_PER_CELL) return peptides.map(() => []);

  return peptides.map(({ nitrogen, isProline }, donor) => {
    if (isProline || !isUnbroken(peptides, donor - 1, donor)) return [];
    // The hydrogen lies 1 Å from its nitrogen, opposite to the previous carbonyl's oxygen.
    const { carbon, oxygen } = peptides[donor - 1];
    const hydrogen = add(nitrogen, normalize(subtract(carbon, oxygen)));

    const bonds: { acceptor: number; energy: number }[] = [];
    grid.search(donor, REACH_ANGSTROM, (acceptor) => {
      if (acceptor === donor || acceptor === donor - 1) return false;
      const energy = bondEnergy(nitrogen, hydrogen, peptides[acceptor]);
      if (energy < WEAKEST_BOND_KCAL) bonds.push({ acceptor, energy });
      return false;
    });
    bonds.sort((a, b) => a.energy - b.energy);
    return bonds.slice(0, ACCEPTORS_PER_DONOR).map(({ acceptor }) => acceptor);
  });
}
