// What the electrons on one atom, or on two, add to NDDO's Fock matrix.
import { innerProduct, type Rows } from '../../math/matrix.js';
import { PRODUCT_OF, PRODUCTS } from './repulsion-integrals.js';

/** An atom's functions. */
export interface Span {
  start: number;
  count: number;
}

/** The electrons in each of the atom's products. */
export function productDensity(density: Rows, { start, count }: Span): Float64Array {
  return Float64Array.from(
    PRODUCTS.slice(0, count > 1 ? undefined : 1),
    ([high, low]) => density[start + high][start + low] * (high === low ? 1 : 2),
  );
}

/** The field on each of the two atoms from the other's products. An atom may be its own partner. */
export function addCoulomb(
  fock: Rows,
  integrals: Rows,
  [first, second]: Span[],
  [ofFirst, ofSecond]: Float64Array[],
): void {
  const addField = ({ start }: Span, product: number, value: number): void => {
    const [high, low] = PRODUCTS[product];
    fock[start + low][start + high] = fock[start + high][start + low] += value;
  };
  for (let product = 0; product < ofFirst.length; product++)
    addField(first, product, innerProduct(integrals[product], ofSecond));
  for (let product = 0; first !== second && product < ofSecond.length; product++) {
    let value = 0;
    for (let other = 0; other < ofFirst.length; other++)
      value += integrals[other][product] * ofFirst[other];
    addField(second, product, value);
  }
}

export function addExchange(
  fock: Rows,
  integrals: Rows,
  [first, second]: Span[],
  spinDensity: Rows,
): void {
  for (let row = 0; row < first.count; row++)
    for (let column = 0; column < second.count; column++) {
      let value = 0;
      for (let own = 0; own < first.count; own++) {
        const ofProduct = integrals[PRODUCT_OF[row][own]];
        const densities = spinDensity[first.start + own];
        for (let other = 0; other < second.count; other++)
          value += ofProduct[PRODUCT_OF[column][other]] * densities[second.start + other];
      }
      fock[first.start + row][second.start + column] -= value;
      if (first !== second) fock[second.start + column][first.start + row] -= value;
    }
}
