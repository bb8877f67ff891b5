// Hall's notation for space groups (Acta Cryst. A37, 517, 1981; International Tables B, A1.4.2).
import {
  compose,
  invert,
  multiplyMatrices,
  translationBy,
  type Transform,
} from '../../math/transform.js';
import { add, scale, vectorAt, type Vector } from '../../math/vector.js';
import { generateGroup, parseOperation } from './operations.js';

const CENTERINGS: Partial<Record<string, string[]>> = {
  p: [],
  a: ['x,y+1/2,z+1/2'],
  b: ['x+1/2,y,z+1/2'],
  c: ['x+1/2,y+1/2,z'],
  i: ['x+1/2,y+1/2,z+1/2'],
  r: ['x+2/3,y+1/3,z+1/3'],
  f: ['x,y+1/2,z+1/2', 'x+1/2,y,z+1/2'],
};
/** About z, or about the face diagonals at right angles to it, or about the body diagonal. */
const ROTATIONS: Partial<Record<string, string>> = {
  1: 'x,y,z',
  2: '-x,-y,z',
  3: '-y,x-y,z',
  4: '-y,x,z',
  6: 'x-y,x,z',
  "2'": '-y,-x,-z',
  '2"': 'y,x,-z',
  '3*': 'z,x,y',
};
const FROM_Z: Record<string, string> = { x: 'z,x,y', y: 'y,z,x', z: 'x,y,z' };
const GLIDES: Record<string, Vector> = {
  a: [1 / 2, 0, 0],
  b: [0, 1 / 2, 0],
  c: [0, 0, 1 / 2],
  n: [1 / 2, 1 / 2, 1 / 2],
  u: [1 / 4, 0, 0],
  v: [0, 1 / 4, 0],
  w: [0, 0, 1 / 4],
  d: [1 / 4, 1 / 4, 1 / 4],
};
const SYMBOL = /^(-?)([a-z]) +([^(]+?) *(?:\((.*)\))?$/;
const GENERATOR = /^(-?)([12346])([1-5]?)([xyz'"*]?)([abcnuvwd]*)$/;
const INVERSION = '-x,-y,-z';

const conjugate = (basis: Transform, operation: Transform): Transform =>
  compose(basis, compose(operation, invert(basis)));

/** The direction of a generator that states none follows from its place and from the one before. */
function impliedDirection(place: number, order: string, previousOrder: string): string {
  if (place === 1 && order === '2') return '24'.includes(previousOrder) ? 'x' : "'";
  return place === 2 && order === '3' ? '*' : 'z';
}

function readGenerators(words: string[]): Transform[] | null {
  const generators: Transform[] = [];
  let [axis, previousOrder] = ['z', ''];
  for (const [place, word] of words.entries()) {
    const parts = GENERATOR.exec(word);
    if (!parts) return null;
    const [, minus, order, screw, stated, glides] = parts;
    const direction = stated || impliedDirection(place, order, previousOrder);
    const isPrincipal = direction in FROM_Z;
    if (isPrincipal) axis = direction;
    const aboutZ = ROTATIONS[isPrincipal ? order : order + direction];
    if (!aboutZ) return null;
    const screwed = compose(
      translationBy([0, 0, Number(screw) / Number(order)]),
      parseOperation(aboutZ),
    );
    const { rotation, translation } = conjugate(parseOperation(FROM_Z[axis]), screwed);
    generators.push({
      rotation: minus ? multiplyMatrices(parseOperation(INVERSION).rotation, rotation) : rotation,
      translation: Array.from(glides, (glide) => GLIDES[glide]).reduce(add, translation),
    });
    previousOrder = order;
  }
  return generators;
}

/** Null if the text is no Hall symbol. */
export function operationsOfHallSymbol(symbol: string): Transform[] | null {
  const [, minus, lattice = '', words = '', change = '0 0 0'] =
    SYMBOL.exec(symbol.trim().toLowerCase().replaceAll('_', ' ')) ?? [];
  const [centering, generators] = [CENTERINGS[lattice], readGenerators(words.split(/ +/))];
  if (!centering || !generators || !/,|^(-?\d+ +){2}-?\d+$/.test(change)) return null;
  const basis = change.includes(',')
    ? parseOperation(change)
    : translationBy(scale(vectorAt(change.split(/ +/).map(Number), 0), 1 / 12));
  const all = [...generators, ...[...(minus ? [INVERSION] : []), ...centering].map(parseOperation)];
  return generateGroup(all.map((generator) => conjugate(basis, generator)));
}
