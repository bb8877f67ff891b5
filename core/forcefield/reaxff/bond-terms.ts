// The energies of bonds, lone pairs and wrong coordination. Equations 6 to 12, 19 and 20 of Chenoweth et al.'s supplement.
import type { Quantity, Tape } from '../../math/tape.js';
import type { Arms, BondedAtom, BondEnd } from './bond-orders.js';
import type { TypedParameters } from './typed-parameters.js';

const LONE_PAIR_STEEPNESS = 75;
/** ReaxFF's programs know carbon monoxide by these masses. */
const CARBONYL_MASSES = [12, 15.999];

/** All that a term is worked out from. */
export interface Bonding {
  tape: Tape;
  arms: Arms;
  parameters: TypedParameters;
  atoms: BondedAtom[];
}

function tripleBondEnergy(
  { tape, parameters }: Bonding,
  ends: BondedAtom[],
  order: Quantity,
): Quantity[] {
  const { trip1, trip2, trip3, trip4, tripleBondFlag } = parameters.general;
  const isCarbonyl = CARBONYL_MASSES.every((mass) => ends.some(({ type }) => type.mass === mass));
  if (tape.value(order) < 1 || !(isCarbonyl || Math.trunc(tripleBondFlag) === 2)) return [];
  const stabilisation = tape.product(
    tape.gaussian(order, 2.5, trip2),
    tape.sum(ends.map(({ totalOrder }) => tape.exp(tape.add(totalOrder, order, -1), -trip4))),
    tape.logistic(tape.add(ends[0].excess, ends[1].excess), trip3, 25),
  );
  return [tape.linear(stabilisation, trip1)];
}

export function bondEnergy(bonding: Bonding): Quantity {
  const { tape, parameters, atoms } = bonding;
  const terms: Quantity[] = [];
  for (const [first, own] of atoms.entries())
    for (const { atom, order, sigma, pi, doublePi } of own.bonds) {
      if (atom < first) continue;
      const { sigmaEnergy, piEnergy, doublePiEnergy, be1, be2 } = parameters.pair(first, atom).bond;
      const weakening = tape.exp(tape.linear(tape.power(sigma, be2), -be1, be1));
      terms.push(
        tape.linear(tape.times(tape.power(sigma, 1), weakening), -sigmaEnergy),
        tape.linear(pi, -piEnergy),
        tape.linear(doublePi, -doublePiEnergy),
        ...tripleBondEnergy(bonding, [own, atoms[atom]], order),
      );
    }
  return tape.sum(terms);
}

const missingLonePairs = (tape: Tape, { type, lonePairs }: BondedAtom): Quantity =>
  tape.linear(lonePairs, -1, (type.outerElectrons - type.valence) / 2);

/** Without it, C2 would have too strong a bond. */
function dicarbonEnergy(
  { tape, parameters }: Bonding,
  { excess }: BondedAtom,
  { order }: BondEnd,
): Quantity {
  const { lp3 } = parameters.general;
  const own = tape.value(excess);
  const shift = tape.apply(excess, own + 0.04 * own ** 4, 1 + 0.16 * own ** 3);
  const beyond = tape.plus(tape.add(order, shift, -1), -3);
  return tape.linear(tape.power(beyond, 2), lp3 > 0.001 ? lp3 : 0);
}

export function lonePairEnergy(bonding: Bonding): Quantity {
  const { tape, atoms } = bonding;
  const isCarbon = ({ type }: BondedAtom): boolean => type.name.toUpperCase() === 'C';
  const terms = atoms.flatMap((own) => {
    const missing = missingLonePairs(tape, own);
    const penalty = tape.times(missing, tape.logistic(missing, -LONE_PAIR_STEEPNESS));
    const carbonBonds = isCarbon(own) ? own.bonds.filter(({ atom }) => isCarbon(atoms[atom])) : [];
    return [
      tape.linear(penalty, own.type.lp2),
      ...carbonBonds.map((bond) => dicarbonEnergy(bonding, own, bond)),
    ];
  });
  return tape.sum(terms);
}

export function coordinationEnergy({ tape, parameters, atoms }: Bonding): Quantity {
  const { ovun3, ovun4, ovun6, ovun7, ovun8 } = parameters.general;
  const zero = tape.input(0);
  const terms = atoms.flatMap((own, center) => {
    const { type, bonds } = own;
    const brokenPairsOf = (atom: BondedAtom): Quantity =>
      type.isLight && atom.type.isLight ? missingLonePairs(tape, atom) : zero;
    const piExcess = tape.sum(
      bonds.map(({ atom, pi, doublePi }) =>
        tape.times(
          tape.add(atoms[atom].excess, brokenPairsOf(atoms[atom]), -1),
          tape.add(pi, doublePi),
        ),
      ),
    );
    const relief = tape.times(brokenPairsOf(own), tape.logistic(piExcess, ovun4, ovun3));
    const excess = tape.add(own.excess, relief, -1);
    const strength = tape.sum(
      bonds.map(({ atom, order }) => {
        const { ovun1, sigmaEnergy } = parameters.pair(center, atom).bond;
        return tape.linear(order, ovun1 * sigmaEnergy);
      }),
    );
    const over = tape.product(
      strength,
      tape.divide(excess, tape.plus(excess, type.valence + 1e-8)),
      tape.logistic(excess, type.ovun2),
    );
    const under = tape.product(
      tape.saturation(excess, -ovun6),
      tape.logistic(excess, -type.ovun2),
      tape.logistic(piExcess, ovun8, ovun7),
    );
    return [over, tape.linear(under, -type.ovun5)];
  });
  return tape.sum(terms);
}
