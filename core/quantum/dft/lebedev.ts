// Quadratures on the sphere (Lebedev and Laikov, Dokl. Math. 59, 477, 1999).
import type { Vector } from '../../math/vector.js';

/** A weight, and two coordinates of one of the points that the cube's symmetry gives it to. */
type Orbit = [weight: number, x: number, y: number];

const CORNER = Math.sqrt(1 / 3);
const twice = (weight: number, x: number): Orbit => [weight, x, x];

/** By the count of points. They are exact to degrees 11, 17, 29 and 35. */
const ORBITS = {
  50: [
    [4 / 315, 0, 0],
    [64 / 2835, 0, Math.SQRT1_2],
    twice(27 / 1280, CORNER),
    twice(14641 / 725760, Math.sqrt(1 / 11)),
  ],
  110: [
    [0.003828270494937162, 0, 0],
    twice(0.009793737512487513, CORNER),
    twice(0.008211737283191111, 0.1851156353447362),
    twice(0.009942814891178103, 0.6904210483822922),
    twice(0.009595471336070962, 0.3956894730559419),
    [0.009694996361663029, 0, 0.4783690288121502],
  ],
  302: [
    [0.0008545911725128148, 0, 0],
    twice(0.003599119285025571, CORNER),
    twice(0.003449788424305883, 0.3515640345570105),
    twice(0.003604822601419882, 0.6566329410219612),
    twice(0.003576729661743367, 0.4729054132581005),
    twice(0.002352101413689164, 0.09618308522614784),
    twice(0.003108953122413675, 0.2219645236294178),
    twice(0.003650045807677255, 0.7011766416089545),
    [0.002982344963171804, 0, 0.2644152887060663],
    [0.00360082093221646, 0, 0.5718955891878961],
    [0.003571540554273387, 0.2510034751770465, 0.8000727494073951],
    [0.00339231220500617, 0.1233548532583327, 0.4127724083168531],
  ],
  434: [
    [0.0005265897968224436, 0, 0],
    [0.002548219972002607, 0, Math.SQRT1_2],
    twice(0.002512317418927307, CORNER),
    twice(0.002530403801186355, 0.6909346307509111),
    twice(0.002014279020918528, 0.1774836054609158),
    twice(0.002501725168402936, 0.4914342637784746),
    twice(0.002513267174597564, 0.6456664707424256),
    twice(0.002302694782227416, 0.2861289010307638),
    twice(0.001462495621594614, 0.07568084367178018),
    twice(0.00244537343731298, 0.3927259763368002),
    [0.002417442375638981, 0, 0.8818132877794288],
    [0.001910951282179532, 0, 0.9776428111182649],
    [0.002416930044324775, 0.2054823696403044, 0.8689460322872412],
    [0.002512236854563495, 0.5905157048925271, 0.7999278543857286],
    [0.002496644054553086, 0.5550152361076807, 0.7717462626915901],
    [0.002236607760437849, 0.9371809858553722, 0.3344363145343455],
  ],
} satisfies Record<number, Orbit[]>;

export type SphereSize = keyof typeof ORBITS;

export interface SpherePoint {
  direction: Vector;
  /** They add up to 1. */
  weight: number;
}

function expandOrbit([weight, x, y]: Orbit): SpherePoint[] {
  const z = Math.sqrt(1 - x * x - y * y);
  const points = new Map<string, SpherePoint>();
  // prettier-ignore
  const orders = [[x, y, z], [x, z, y], [y, x, z], [y, z, x], [z, x, y], [z, y, x]];
  for (const order of orders)
    for (let signs = 0; signs < 8; signs++) {
      const [a, b, c] = order.map((part, axis) => ((signs >> axis) & 1 ? -part : part));
      points.set([a, b, c].map((part) => Math.round(1e8 * part)).join(), {
        direction: [a, b, c],
        weight,
      });
    }
  return [...points.values()];
}

const spheres: Partial<Record<SphereSize, SpherePoint[]>> = {};

export const lebedevSphere = (size: SphereSize): SpherePoint[] =>
  (spheres[size] ??= ORBITS[size].flatMap(expandOrbit));
