// The basis, the core Hamiltonian and the repulsion that all three GFN methods have.
import { fillRows, zeroRows, type Rows } from '../../math/matrix.js';
import { sum } from '../../math/sum.js';
import { MOMENT_COUNTS } from '../basis/recursion-plan.js';
import { integrateShells } from '../basis/shell-pair.js';
import {
  combineShapes,
  createBasis,
  fitSlater,
  radialOverlap,
  endOf,
  widthOf,
  type Basis,
  type ShellShape,
} from '../basis/shells.js';
import type { Geometry } from '../geometry.js';
import { countElectrons, parametersOf, type QuantumRequest } from '../model.js';
import type { Orbitals, Wavefunction } from '../orbitals.js';
import { HARTREE_PER_KELVIN } from '../units.js';
import type { XtbElement, XtbShell, XtbTable } from './parameters.js';

/** kT at 300 K, with which the methods were fitted. */
export const WARMTH = 300 * HARTREE_PER_KELVIN;

/** What a method's coupling of two shells on different atoms depends on. */
export interface ShellPair {
  first: XtbShell;
  second: XtbShell;
  /** The squared difference of the atoms' electronegativities. */
  polarity: number;
  pairScale: number;
  /** The geometric over the arithmetic mean of the exponents. */
  likeness: number;
}

/** The energy's derivatives by the shells' charges, and by each atom's nine moments if the method has any. */
export interface Potentials {
  ofShells: Float64Array;
  ofMoments: Rows | null;
}

/** A second shell of one l is made orthogonal to the first. */
function shapesOf({ shells }: XtbElement): ShellShape[] {
  const fitted = shells.map(({ n, l, zeta, gaussians }) => fitSlater(n, l, zeta, gaussians));
  return fitted.map((shape, at) => {
    const earlier = fitted.slice(0, at).find(({ l }) => l === shape.l);
    return earlier ? combineShapes([shape, earlier], [1, -radialOverlap(shape, earlier)]) : shape;
  });
}

export class TightBinding<Element extends XtbElement> {
  readonly elements: Uint8Array;
  readonly atoms: Element[];
  /** In the order of the basis. */
  readonly shells: Element['shells'];
  readonly basis: Basis;
  /** For each function. */
  readonly shellOf: number[];
  readonly coreCharges: Float64Array;
  readonly counts: number[];
  readonly #couplings: Rows;

  constructor(
    name: string,
    table: XtbTable<Element>,
    request: QuantumRequest,
    couplingOf: (pair: ShellPair) => number,
  ) {
    const { elements } = request;
    this.elements = elements;
    this.atoms = parametersOf(name, elements, (element) =>
      element > 0 ? table.elements.at(element - 1) : undefined,
    );
    this.shells = this.atoms.flatMap(({ shells }) => shells);
    this.basis = createBasis(this.atoms.map(shapesOf));
    this.shellOf = this.shells.flatMap((shell, at) => new Array<number>(widthOf(shell)).fill(at));
    this.coreCharges = Float64Array.from(this.atoms, ({ shells }) =>
      sum(shells.map(({ occupation }) => occupation)),
    );
    this.counts = countElectrons(request, this.coreCharges, this.basis.size);
    this.#couplings = fillRows(this.shells.length, this.shells.length, (row, column) => {
      const [first, second] = [this.shells[row], this.shells[column]];
      const [a, b] = [this.basis.shells[row].atom, this.basis.shells[column].atom];
      return couplingOf({
        first,
        second,
        polarity: (this.atoms[a].electronegativity - this.atoms[b].electronegativity) ** 2,
        pairScale:
          table.pairScales[
            `${Math.max(elements[a], elements[b])} ${Math.min(elements[a], elements[b])}`
          ] ?? 1,
        likeness: (2 * Math.sqrt(first.zeta * second.zeta)) / (first.zeta + second.zeta),
      });
    });
  }

  /** The shells' levels at these counts of neighbours. */
  levelsAt(neighbors: Float64Array): Float64Array {
    return Float64Array.from(
      this.shells,
      ({ level, perNeighbor }, shell) =>
        level - perNeighbor * neighbors[this.basis.shells[shell].atom],
    );
  }

  /** Sums a value of each shell over each atom. */
  byAtom(valueOf: (shell: number) => number): Float64Array {
    const sums = new Float64Array(this.atoms.length);
    for (const [shell, { atom }] of this.basis.shells.entries()) sums[atom] += valueOf(shell);
    return sums;
  }

  coreHamiltonian(geometry: Geometry, overlap: Rows, levels: Float64Array): Rows {
    const core = zeroRows(this.basis.size);
    for (const [own, first] of this.basis.shells.entries()) {
      for (let row = first.start; row < endOf(first); row++) core[row][row] = levels[own];
      for (const [other, second] of this.basis.shells.entries()) {
        if (second.atom >= first.atom) break;
        const factor = (this.#scaleOf(own, other, geometry)[0] * (levels[own] + levels[other])) / 2;
        for (let row = first.start; row < endOf(first); row++)
          for (let column = second.start; column < endOf(second); column++)
            core[row][column] = core[column][row] = factor * overlap[row][column];
      }
    }
    return core;
  }

  /** Adds all of the gradient that comes through the integrals, and returns the energy's derivatives by the levels. */
  addGradient(
    geometry: Geometry,
    { density, byEnergy }: { density: Rows; byEnergy: Rows },
    levels: Float64Array,
    { ofShells, ofMoments }: Potentials,
  ): Float64Array {
    const order = ofMoments ? 2 : 0;
    const byLevel = new Float64Array(levels.length);
    for (const [at, shell] of this.shellOf.entries()) byLevel[shell] += density[at][at];
    const { shells } = this.basis;
    for (const [own, first] of shells.entries())
      for (let other = 0; shells[other].atom < first.atom; other++) {
        const second = shells[other];
        const offset = geometry.offset(first.atom, second.atom);
        const pair = integrateShells(first, second, offset, order);
        const { values, weights, plan } = pair;
        const [scale, scaleSlope] = this.#scaleOf(own, other, geometry);
        const meanLevel = (levels[own] + levels[other]) / 2;
        const perOverlap = 2 * scale * meanLevel - ofShells[own] - ofShells[other];
        let population = 0;
        let at = 0;
        for (let row = first.start; row < endOf(first); row++)
          for (let column = second.start; column < endOf(second); column++) {
            const electrons = density[row][column];
            population += electrons * values[plan.aboutSecond[at]];
            weights[plan.aboutSecond[at]] += electrons * perOverlap - 2 * byEnergy[row][column];
            for (let moment = 1; ofMoments && moment < MOMENT_COUNTS[order]; moment++) {
              weights[plan.aboutFirst[at + moment]] -=
                electrons * ofMoments[first.atom][moment - 1];
              weights[plan.aboutSecond[at + moment]] -=
                electrons * ofMoments[second.atom][moment - 1];
            }
            at += MOMENT_COUNTS[order];
          }
        geometry.addDerivative(first.atom, second.atom, pair.differentiate());
        geometry.addSlope(first.atom, second.atom, 2 * population * scaleSlope * meanLevel);
        byLevel[own] += population * scale;
        byLevel[other] += population * scale;
      }
    return byLevel;
  }

  /** The energy, whose gradient is added. `shapeOf` gives a pair's power of the distance, and a factor of its exponent. */
  sumRepulsion(
    geometry: Geometry,
    shapeOf: (first: number, second: number) => [number, number],
  ): number {
    return geometry.sumPairs((first, second, distance) => {
      const [a, b] = [this.atoms[first], this.atoms[second]];
      const [power, factor] = shapeOf(first, second);
      const exponent =
        factor * Math.sqrt(a.repulsionExponent * b.repulsionExponent) * distance ** power;
      const energy = (a.repulsionCharge * b.repulsionCharge * Math.exp(-exponent)) / distance;
      return [energy, (-energy * (1 + power * exponent)) / distance];
    });
  }

  toWavefunction(
    { positions }: Geometry,
    overlap: Rows,
    spins: [Orbitals, Orbitals],
  ): Wavefunction {
    const { basis, coreCharges, counts } = this;
    return { basis, positions, overlap, coreCharges, spins, counts };
  }

  /** What the mean level and the overlap are multiplied by, and its slope by the distance. */
  #scaleOf(own: number, other: number, { distances }: Geometry): [number, number] {
    const [a, b] = [this.basis.shells[own].atom, this.basis.shells[other].atom];
    const root = Math.sqrt(distances[a][b] / (this.atoms[a].radius + this.atoms[b].radius));
    const [first, second] = [
      this.shells[own].polynomial * root,
      this.shells[other].polynomial * root,
    ];
    const coupling = this.#couplings[own][other];
    return [
      coupling * (1 + first) * (1 + second),
      (coupling * (first + second + 2 * first * second)) / (2 * distances[a][b]),
    ];
  }
}
