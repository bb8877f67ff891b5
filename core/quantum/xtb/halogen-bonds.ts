// GFN1's correction for a bromine, an iodine or an astatine that points at N, O, P or S.
import type { Geometry } from '../geometry.js';

const ACCEPTORS = [7, 8, 15, 16];
const REACH_BOHR = 20;
const RADIUS_SCALE = 1.3;
const DAMPING = 0.44;
const ANGLE_POWER = 6;

/** The energy, whose gradient is added. */
export function sumHalogenBonds(
  elements: Uint8Array,
  atoms: { halogenBond: number; radius: number }[],
  geometry: Geometry,
): number {
  let total = 0;
  for (const [halogen, { halogenBond, radius }] of atoms.entries()) {
    if (halogenBond === 0) continue;
    const from = geometry.distances[halogen];
    const [bearer] = [...atoms.keys()]
      .filter((atom) => atom !== halogen)
      .sort((a, b) => from[a] - from[b]);
    for (const [acceptor, reach] of from.entries()) {
      if (!ACCEPTORS.includes(elements[acceptor]) || reach > REACH_BOHR || acceptor === bearer)
        continue;
      const [bond, span] = [from[bearer], geometry.distances[bearer][acceptor]];
      const cosine = (bond ** 2 + reach ** 2 - span ** 2) / (2 * bond * reach);
      const straightness = (1 - cosine) / 2;
      const sixth = ((RADIUS_SCALE * (radius + atoms[acceptor].radius)) / reach) ** 6;
      const radial = (halogenBond * (sixth ** 2 - DAMPING * sixth)) / (1 + sixth ** 2);
      const bySixth =
        (halogenBond * (2 * sixth - DAMPING + DAMPING * sixth ** 2)) / (1 + sixth ** 2) ** 2;
      const angular = straightness ** ANGLE_POWER;
      const byCosine = (-radial * ANGLE_POWER * straightness ** (ANGLE_POWER - 1)) / 2;
      total += radial * angular;
      geometry.addSlope(
        halogen,
        acceptor,
        (-6 * sixth * bySixth * angular) / reach + byCosine * (1 / bond - cosine / reach),
      );
      geometry.addSlope(halogen, bearer, byCosine * (1 / reach - cosine / bond));
      geometry.addSlope(bearer, acceptor, (-byCosine * span) / (bond * reach));
    }
  }
  return total;
}
