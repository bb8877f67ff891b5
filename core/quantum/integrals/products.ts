// A pair of shells' integrands as sums of monomials about the first atom. The recursions need only those, and the
// sums are taken after the contraction, as in Head-Gordon and Pople, J. Chem. Phys. 89, 5777 (1988).
import { powerIn } from '../../math/polynomial.js';
import type { GaussianPair } from './gaussian-pairs.js';
import {
  CONSTANT_DIGITS,
  EXPONENT_DIGITS,
  harmonicsOf,
  OFFSET_DIGITS,
  PRODUCT_KINDS,
  type ProductKind,
} from './product-kinds.js';

/** Each primitive is weighted by powers of its two exponents. */
export interface Monomial {
  powers: number[];
  firstPower: number;
  secondPower: number;
}

/** A monomial's part in one integrand. */
interface Term {
  output: number;
  monomial: number;
  factor: number;
}

/** What all pairs with the same kind and the same two l share. */
export interface ProductPlan {
  /** Of integrands: by component, then the first shell's function, then the second's. */
  size: number;
  monomials: Monomial[];
  /** Each factor is yet to be multiplied by the pair's constants at these places. */
  terms: (Term & { constants: number[] })[];
}

export interface Product {
  pair: GaussianPair;
  plan: ProductPlan;
  terms: Term[];
}

function planProduct(kind: ProductKind, firstL: number, secondL: number): ProductPlan {
  const byFunction = harmonicsOf(firstL, 0).flatMap((first) =>
    harmonicsOf(secondL, 1).map((second) => PRODUCT_KINDS[kind](first, second)),
  );
  const integrands = byFunction[0].flatMap((_, component) =>
    byFunction.map((own) => own[component]),
  );
  const places = new Map<number, number>();
  const terms = integrands.flatMap((polynomial, output) =>
    [...polynomial]
      .filter(([, factor]) => Math.abs(factor) > 1e-12)
      .map(([digits, factor]) => {
        const own = digits % CONSTANT_DIGITS[0];
        const monomial = places.get(own) ?? places.size;
        places.set(own, monomial);
        const constants = CONSTANT_DIGITS.flatMap((digit, place) =>
          new Array<number>(powerIn(digits, digit)).fill(place),
        );
        return { output, monomial, factor, constants };
      }),
  );
  const monomials = Array.from(places.keys(), (digits) => ({
    powers: OFFSET_DIGITS.map((digit) => powerIn(digits, digit)),
    firstPower: powerIn(digits, EXPONENT_DIGITS[0]),
    secondPower: powerIn(digits, EXPONENT_DIGITS[1]),
  }));
  return { size: integrands.length, monomials, terms };
}

const plans = new Map<string, ProductPlan>();

export function productOf(pair: GaussianPair, kind: ProductKind): Product {
  const key = `${kind} ${pair.first.l} ${pair.second.l}`;
  const plan = plans.get(key) ?? planProduct(kind, pair.first.l, pair.second.l);
  plans.set(key, plan);
  const terms: Term[] = [];
  for (const { output, monomial, factor, constants } of plan.terms) {
    let value = factor;
    for (const place of constants) value *= pair.constants[place];
    if (value !== 0) terms.push({ output, monomial, factor: value });
  }
  return { pair, plan, terms };
}
