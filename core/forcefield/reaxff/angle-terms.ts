// The energies of three and four atoms. Equations 13 to 18 of Chenoweth et al.'s supplement.
import type { Quantity, Tape } from '../../math/tape.js';
import { clamp, DEGREES_PER_RADIAN } from '../../math/vector.js';
import type { BondedAtom, BondEnd } from './bond-orders.js';
import type { Bonding } from './bond-terms.js';
import type { Row } from './read-ffield.js';

// The cutoffs that PuReMD and LAMMPS use unless told otherwise.
const LEAST_ORDER = 0.001;
const LEAST_ORDER_PRODUCT = 1e-5;
const LEAST_DONOR_ORDER = 0.01;
const LONGEST_HYDROGEN_BOND_ANGSTROM = 7.5;
const [HYDROGEN_ROLE, ACCEPTOR_ROLE] = [1, 2];
const LEAST_SINE = 1e-6;

/** A bond that is strong enough to be part of an angle. */
interface Leg extends Pick<BondEnd, 'atom' | 'direction' | 'order' | 'pi'> {
  /** Its order above the cutoff. */
  strength: Quantity;
}

const legsOf = (tape: Tape, { bonds }: BondedAtom): Leg[] =>
  bonds
    .filter(({ order }) => tape.value(order) > LEAST_ORDER)
    .map(({ atom, direction, order, pi }) => ({
      atom,
      direction,
      order,
      pi,
      strength: tape.plus(order, -LEAST_ORDER),
    }));

const angleExcess = (tape: Tape, { totalOrder, type }: BondedAtom): Quantity =>
  tape.plus(totalOrder, -type.angleValence);

function sineOf(tape: Tape, cosine: Quantity): Quantity {
  const value = tape.value(cosine);
  const sine = Math.sqrt(Math.max(1 - value * value, 0));
  return sine < LEAST_SINE ? tape.input(LEAST_SINE) : tape.apply(cosine, sine, -value / sine);
}

function angleOf(tape: Tape, cosine: Quantity): Quantity {
  const angle = Math.acos(clamp(tape.value(cosine), -1, 1));
  return tape.apply(cosine, angle, -1 / Math.max(Math.sin(angle), LEAST_SINE));
}

/** (2 + exp(first × x)) / (1 + exp(first × x) + exp(second × x)), the shape of f8, f9 and f11. */
function crossover(tape: Tape, excess: Quantity, first: number, second: number): Quantity {
  const own = tape.exp(excess, first);
  return tape.divide(tape.plus(own, 2), tape.add(tape.plus(own, 1), tape.exp(excess, second)));
}

/** From 1 at an atom with no π bond to 0 at one with two, whose angles are straight. */
function bentness({ tape, parameters }: Bonding, center: BondedAtom): Quantity {
  const { val8, val9, val10 } = parameters.general;
  const { bonds, lonePairs, hasSpareElectrons } = center;
  const piOrder = tape.sum(bonds.map(({ pi, doublePi }) => tape.add(pi, doublePi)));
  const bondedness = tape.saturation(tape.sum(bonds.map(({ order }) => tape.power(order, 8))), 1);
  const crowding = tape.add(angleExcess(tape, center), lonePairs, hasSpareElectrons ? val8 : 0);
  const unsaturation = tape.add(piOrder, tape.times(bondedness, crowding), -1);
  const shortfall =
    tape.value(unsaturation) <= 1
      ? tape.linear(tape.power(unsaturation, val9), -1, 2)
      : tape.power(tape.linear(unsaturation, -1, 2), val9);
  return tape.saturation(shortfall, val10);
}

function bendingEnergy(
  { tape, parameters }: Bonding,
  center: BondedAtom,
  legs: Leg[],
  bent: Quantity,
  row: Row<'angle'>,
): Quantity {
  const { val3, val5 } = center.type;
  const angle = angleOf(tape, tape.dot(legs[0].direction, legs[1].direction));
  const offset = tape.add(angle, bent, row.supplementDegrees / DEGREES_PER_RADIAN);
  const well = tape.gaussian(offset, Math.PI, row.val2);
  const f8 = crossover(tape, angleExcess(tape, center), parameters.general.val6, -row.val7);
  return tape.product(
    ...legs.map(({ strength }) => tape.saturation(tape.power(strength, row.val4), val3)),
    tape.linear(f8, 1 - val5, val5),
    tape.linear(well, -row.val1, Math.max(row.val1, 0)),
  );
}

/** Against two double bonds at one atom, as in allene. */
function penaltyEnergy({ tape, parameters }: Bonding, center: BondedAtom, legs: Leg[]): Quantity {
  const { pen2, pen3, pen4 } = parameters.general;
  return tape.product(
    crossover(tape, center.excess, -pen3, pen4),
    ...legs.map(({ strength }) => tape.gaussian(strength, 2, pen2)),
  );
}

/** For the resonance of groups such as NO2. */
function coalitionEnergy(
  { tape, parameters, atoms }: Bonding,
  center: BondedAtom,
  legs: Leg[],
): Quantity {
  const { coa2, coa3, coa4 } = parameters.general;
  return tape.product(
    tape.logistic(tape.plus(center.totalOrder, -center.type.correctionValence), coa2),
    ...legs.flatMap(({ atom, strength }) => [
      tape.gaussian(tape.add(atoms[atom].totalOrder, strength, -1), 0, coa3),
      tape.gaussian(strength, 1.5, coa4),
    ]),
  );
}

export function angleEnergies(bonding: Bonding): Record<'angle' | 'coalition', Quantity> {
  const { tape, parameters, atoms } = bonding;
  let [angle, coalition] = [tape.input(0), tape.input(0)];
  for (const [atom, center] of atoms.entries()) {
    const all = legsOf(tape, center);
    if (all.length < 2) continue;
    const bent = bentness(bonding, center);
    for (const [place, first] of all.entries())
      for (const last of all.slice(place + 1)) {
        if (tape.value(first.order) * tape.value(last.order) <= LEAST_ORDER_PRODUCT) continue;
        const legs = [first, last];
        for (const row of parameters.angles(first.atom, atom, last.atom)) {
          if (Math.abs(row.val1) <= 0.001) continue;
          angle = tape.add(angle, bendingEnergy(bonding, center, legs, bent, row));
          if (row.pen1 !== 0)
            angle = tape.add(angle, penaltyEnergy(bonding, center, legs), row.pen1);
          if (row.coa1 !== 0)
            coalition = tape.add(coalition, coalitionEnergy(bonding, center, legs), row.coa1);
        }
      }
  }
  return { angle, coalition };
}

/** `legs` go from the second atom to the first, from it to the third, and from that to the last. */
function twistEnergies(
  { tape, parameters }: Bonding,
  legs: Leg[],
  piShortfall: Quantity,
  row: Row<'torsion'>,
): [torsion: Quantity, conjugation: Quantity] {
  const { tor2, cot2 } = parameters.general;
  const [before, axis, after] = legs.map(({ direction }) => direction);
  const [firstAlong, lastAlong] = [tape.dot(before, axis), tape.dot(after, axis)];
  const sines = tape.times(sineOf(tape, firstAlong), sineOf(tape, lastAlong));
  const across = tape.add(tape.dot(before, after), tape.times(firstAlong, lastAlong), -1);
  const twist = tape.divide(across, sines);
  const cosine = clamp(tape.value(twist), -1, 1);
  const sineSquared = tape.apply(twist, 1 - cosine ** 2, -2 * cosine);
  const oddFolds = tape.apply(
    twist,
    (row.v1 * (1 + cosine) + row.v3 * (1 + 4 * cosine ** 3 - 3 * cosine)) / 2,
    (row.v1 + row.v3 * (12 * cosine ** 2 - 3)) / 2,
  );
  const twofold = tape.times(sineSquared, tape.gaussian(piShortfall, 0, -row.tor1));
  const torsion = tape.product(
    tape.add(oddFolds, twofold, row.v2),
    sines,
    ...legs.map(({ strength }) => tape.saturation(strength, tor2)),
  );
  const conjugation = tape.product(
    tape.linear(tape.times(sineSquared, sines), -row.cot1, row.cot1),
    ...legs.map(({ strength }) => tape.gaussian(strength, 1.5, cot2)),
  );
  return [torsion, conjugation];
}

export function torsionEnergies(bonding: Bonding): Record<'torsion' | 'conjugation', Quantity> {
  const { tape, parameters, atoms } = bonding;
  const { tor3, tor4 } = parameters.general;
  const legs = atoms.map((atom) => legsOf(tape, atom));
  let [torsion, conjugation] = [tape.input(0), tape.input(0)];
  for (const [second, own] of legs.entries())
    for (const axis of own.filter(({ atom }) => atom > second)) {
      const third = axis.atom;
      const excess = tape.add(angleExcess(tape, atoms[second]), angleExcess(tape, atoms[third]));
      const piShortfall = tape.plus(tape.add(axis.pi, crossover(tape, excess, -tor3, tor4)), -2);
      for (const before of own)
        for (const after of legs[third]) {
          if (before === axis || after.atom === second || after.atom === before.atom) continue;
          const orders =
            tape.value(before.order) * tape.value(axis.order) * tape.value(after.order);
          if (orders <= LEAST_ORDER) continue;
          const row = parameters.torsion(before.atom, second, third, after.atom);
          if (!row) continue;
          const energies = twistEnergies(bonding, [before, axis, after], piShortfall, row);
          torsion = tape.add(torsion, energies[0]);
          conjugation = tape.add(conjugation, energies[1]);
        }
    }
  return { torsion, conjugation };
}

export function hydrogenBondEnergy({ tape, arms, parameters, atoms }: Bonding): Quantity {
  const hasRole = (atom: number, role: number): boolean =>
    atoms[atom].type.hydrogenBondRole === role;
  const acceptors = [...atoms.keys()].filter((atom) => hasRole(atom, ACCEPTOR_ROLE));
  let energy = tape.input(0);
  for (const [hydrogen, { bonds }] of atoms.entries()) {
    if (!hasRole(hydrogen, HYDROGEN_ROLE)) continue;
    for (const donor of bonds) {
      if (!hasRole(donor.atom, ACCEPTOR_ROLE) || tape.value(donor.order) < LEAST_DONOR_ORDER)
        continue;
      for (const acceptor of acceptors) {
        const isNear = arms.distance(hydrogen, acceptor) <= LONGEST_HYDROGEN_BOND_ANGSTROM;
        const row = isNear && parameters.hydrogenBond(donor.atom, hydrogen, acceptor);
        if (acceptor === donor.atom || !row || row.restLength <= 0) continue;
        const { length, direction } = arms.between(hydrogen, acceptor);
        const stretch = tape.linear(length, 1 / row.restLength);
        const halfSineSquared = tape.linear(tape.dot(donor.direction, direction), -0.5, 0.5);
        const bond = tape.product(
          tape.saturation(donor.order, row.hb2),
          tape.exp(tape.plus(tape.add(stretch, tape.power(stretch, -1)), -2), -row.hb3),
          tape.power(halfSineSquared, 2),
        );
        energy = tape.add(energy, bond, row.hb1);
      }
    }
  }
  return energy;
}
