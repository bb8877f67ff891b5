// Hydrogens are alike, so those of a product can be renumbered to need the least moving.
import { bestFit, deviation } from '../math/best-fit.js';
import { distanceBetween, pointAt } from '../math/vector.js';
import { longestCovalentBond } from '../model/covalent-contacts.js';
import { HYDROGEN } from '../model/elements.js';

/** In Å of root mean square distance, for each hydrogen that changes its partner. It outweighs any fit. */
const TRANSFER_COST = 1000;
const LEAST_GAIN = 1e-6;

/** The nearest heavy atom, or −1 if none is bonded to it. */
function partnerOf(elements: Uint8Array, positions: Float64Array, hydrogen: number): number {
  const distanceTo = (atom: number): number => distanceBetween(positions, hydrogen, atom);
  const bonded = [...elements.keys()].filter(
    (atom) =>
      elements[atom] !== HYDROGEN &&
      distanceTo(atom) < longestCovalentBond(HYDROGEN, elements[atom]),
  );
  return bonded.sort((a, b) => distanceTo(a) - distanceTo(b)).at(0) ?? -1;
}

/** The product's positions with `hydrogens` swapped in pairs, for as long as that helps. */
export function matchHydrogens(
  elements: Uint8Array,
  hydrogens: number[],
  [reactant, product]: Float64Array[],
): Float64Array {
  const [before, after] = [reactant, product].map(
    (positions) => new Map(hydrogens.map((atom) => [atom, partnerOf(elements, positions, atom)])),
  );
  const arrange = (order: number[]): Float64Array =>
    Float64Array.from(order.flatMap((atom) => pointAt(product, atom)));
  const costOf = (order: number[]): number => {
    const positions = arrange(order);
    const transfers = hydrogens.filter((atom) => before.get(atom) !== after.get(order[atom]));
    return (
      TRANSFER_COST * transfers.length +
      deviation(positions, reactant, bestFit(positions, reactant))
    );
  };
  let best = { order: [...elements.keys()], cost: costOf([...elements.keys()]) };
  for (let last: unknown; last !== best;) {
    const { order } = (last = best);
    for (const [place, first] of hydrogens.entries())
      for (const second of hydrogens.slice(place + 1)) {
        const swapped = [...order];
        [swapped[first], swapped[second]] = [order[second], order[first]];
        const cost = costOf(swapped);
        if (cost < best.cost - LEAST_GAIN) best = { order: swapped, cost };
      }
  }
  return arrange(best.order);
}
