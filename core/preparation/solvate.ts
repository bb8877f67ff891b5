// A box of water around a solute, with the ions that neutralise it and some salt.
import { boundsOf } from '../math/bounds.js';
import { uniformRandom } from '../math/random.js';
import { add, pointAt, scale, subtract, vectorAt, type Vector } from '../math/vector.js';
import { checkSimulatedAtoms } from '../model/atom-limit.js';
import { HYDROGEN, OXYGEN } from '../model/elements.js';
import { LabtagsError } from '../runtime/errors.js';
import { NearbyAtoms } from './nearby-atoms.js';
import type { Part, PlacedAtom } from './parts.js';
import WATER_BOX from './water-box.json';

/** Of the equilibrated cube that is repeated. */
const TILE_ANGSTROM = 30;
/** From a water's oxygen to a heavy atom, to a hydrogen, and to another water across a face. */
const CLEARANCE_ANGSTROM = { heavy: 2.8, hydrogen: 2, water: 2.4 };
const ION_CLEARANCE_ANGSTROM = 5;
const WATER_MOLARITY = 55.4;
const SODIUM = { name: 'NA', element: 11 };
const CHLORIDE = { name: 'CL', element: 17 };

export interface SolventSettings {
  /** The least distance from the solute to a face, in Å. */
  padding: number;
  /** Its edges in Å, in place of a padding. */
  box: number[] | null;
  /** Of NaCl, in mol/L. */
  salt: number;
}

/** A cube, so that the solute has its padding however it turns. */
function planBox(
  solute: PlacedAtom[],
  { padding, box }: SolventSettings,
): { center: Vector; edges: number[] } {
  const { low, high } = boundsOf(
    solute.flatMap(({ position }) => position),
    3,
  );
  const center = scale(add(low, high), 0.5);
  const sizes = subtract(high, low);
  if (box?.some((edge, axis) => edge < sizes[axis] + 2 * CLEARANCE_ANGSTROM.heavy))
    throw new LabtagsError(
      'invalid-argument',
      `The solute is ${sizes.map((size) => size.toFixed(1)).join(' by ')} Å, and does not fit in the box.`,
    );
  return { center, edges: box ?? new Array<number>(3).fill(Math.max(...sizes) + 2 * padding) };
}

function* tileWaters(edges: number[]): Generator<Vector[]> {
  const counts = edges.map((edge) => Math.ceil(edge / TILE_ANGSTROM));
  for (let tile = 0; tile < counts[0] * counts[1] * counts[2]; tile++) {
    const steps = [
      tile % counts[0],
      Math.floor(tile / counts[0]) % counts[1],
      Math.floor(tile / counts[0] / counts[1]),
    ];
    for (let atom = 0; 3 * atom < WATER_BOX.length; atom += 3) {
      const shift = pointAt(WATER_BOX, atom).map(
        (value, axis) => TILE_ANGSTROM * (steps[axis] - Math.floor(value / TILE_ANGSTROM)),
      );
      const water = [0, 1, 2].map((member) =>
        add(pointAt(WATER_BOX, atom + member), vectorAt(shift, 0)),
      );
      if (water[0].every((value, axis) => value < edges[axis])) yield water;
    }
  }
}

/** A point's images beyond the far faces, where it is near enough to the near ones to meet what lies there. */
function imagesOf(point: Vector, edges: number[]): Vector[] {
  const choices = point.map((value, axis) => [
    value,
    ...(value < ION_CLEARANCE_ANGSTROM ? [value + edges[axis]] : []),
    ...(value > edges[axis] - ION_CLEARANCE_ANGSTROM ? [value - edges[axis]] : []),
  ]);
  return choices[0].flatMap((x) =>
    choices[1].flatMap((y) => choices[2].map((z): Vector => [x, y, z])),
  );
}

function fillBox(solute: NearbyAtoms, edges: number[]): Vector[][] {
  const oxygens = new NearbyAtoms([]);
  const waters: Vector[][] = [];
  for (const water of tileWaters(edges)) {
    const isCrowded = imagesOf(water[0], edges).some(
      (point) =>
        oxygens.within(CLEARANCE_ANGSTROM.water, point).length > 0 ||
        solute
          .within(CLEARANCE_ANGSTROM.heavy, point)
          .some(
            ({ atom, distance }) =>
              atom.element !== HYDROGEN || distance < CLEARANCE_ANGSTROM.hydrogen,
          ),
    );
    if (isCrowded) continue;
    waters.push(water);
    oxygens.add({ name: 'O', element: OXYGEN, position: water[0] });
  }
  return waters;
}

export interface Solvent {
  edges: number[];
  /** Each as its oxygen and its hydrogens. */
  waters: Vector[][];
  ions: PlacedAtom[];
}

/** Moves the solute to the middle of the box. Ions take the places of random waters, apart from it and from each other. */
export function surround(solute: PlacedAtom[], charge: number, settings: SolventSettings): Solvent {
  const { center, edges } = planBox(solute, settings);
  const tileCount = (edges[0] * edges[1] * edges[2]) / TILE_ANGSTROM ** 3;
  checkSimulatedAtoms(Math.round((tileCount * WATER_BOX.length) / 3));
  const shift = subtract(scale(vectorAt(edges, 0), 0.5), center);
  for (const atom of solute) atom.position = add(atom.position, shift);
  const nearby = new NearbyAtoms(solute);
  const waters = new Set(fillBox(nearby, edges));

  const pairCount = Math.round((settings.salt * waters.size) / WATER_MOLARITY);
  const waiting = [
    ...Array.from({ length: pairCount + Math.max(-charge, 0) }, () => SODIUM),
    ...Array.from({ length: pairCount + Math.max(charge, 0) }, () => CHLORIDE),
  ];
  const random = uniformRandom(0);
  const shuffled = [...waters]
    .map((water) => ({ water, rank: random() }))
    .sort((a, b) => a.rank - b.rank);
  const ions: PlacedAtom[] = [];
  for (const { water } of shuffled) {
    if (ions.length === waiting.length) break;
    const isCrowded = imagesOf(water[0], edges).some(
      (point) => nearby.within(ION_CLEARANCE_ANGSTROM, point).length > 0,
    );
    if (isCrowded) continue;
    const ion = { ...waiting[ions.length], position: water[0] };
    ions.push(ion);
    nearby.add(ion);
    waters.delete(water);
  }
  if (ions.length < waiting.length)
    throw new LabtagsError(
      'invalid-argument',
      `The box has no room for ${waiting.length} ions. Use a larger one, or less salt.`,
    );
  return { edges, waters: [...waters], ions };
}

export function partsOfSolvent({ waters, ions }: Solvent): Part[] {
  const molecules = [
    ...ions.map((ion) => [ion]),
    ...waters.map((water) =>
      water.map((position, place) =>
        place === 0
          ? { name: 'O', element: OXYGEN, position }
          : { name: `H${place}`, element: HYDROGEN, position },
      ),
    ),
  ];
  return molecules.map((atoms, place) => ({
    identity: {
      residueName: atoms.length === 1 ? atoms[0].name : 'HOH',
      residueNumber: place + 1,
      insertionCode: '',
      chainId: '',
      segmentId: 'SOLV',
      hetero: true,
    },
    atoms,
    bonds: atoms.slice(1).map((hydrogen) => ({ ends: [atoms[0], hydrogen], order: 1 })),
  }));
}
