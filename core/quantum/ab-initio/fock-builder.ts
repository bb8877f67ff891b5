// All that Hartree-Fock and Kohn-Sham theory need of one geometry, and the Fock matrix of a closed shell's density.
import { addRows, contract, type Rows } from '../../math/matrix.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import type { Basis } from '../basis/shells.js';
import type { ExchangeCorrelation } from '../dft/exchange-correlation.js';
import type { Geometry } from '../geometry.js';
import { integrateCore, Nuclei } from '../integrals/one-electron.js';
import { USUAL_THRESHOLD, type RepulsionTable } from '../integrals/repulsion-table.js';
import { screenPairs, type ScreenedPairs } from '../integrals/screened-pairs.js';
import type { Orbitals } from '../orbitals.js';

export interface Theory {
  elements: Uint8Array;
  basis: Basis;
  /** Null for Hartree-Fock. */
  functional: 'svwn' | 'pbe' | null;
  /** It serves one geometry after another. */
  repulsion: RepulsionTable;
}

/** Of exact exchange. Neither functional is a hybrid. */
export const exchangeShareOf = ({ functional }: Theory): number => (functional ? 0 : 1);

/** A converged field, which holds until its model is solved again. */
export interface MeanField {
  builder: FockBuilder;
  orbitals: Orbitals;
  /** Of full orbitals. */
  count: number;
  /** Of both spins. */
  density: Rows;
}

export class FockBuilder {
  readonly theory: Theory;
  readonly geometry: Geometry;
  readonly screened: ScreenedPairs;
  readonly nuclei: Nuclei;
  readonly overlap: Rows;
  readonly core: Rows;
  /** Null for Hartree-Fock. */
  exchangeCorrelation: ExchangeCorrelation | null = null;

  static async create(
    theory: Theory,
    geometry: Geometry,
    checkpoint: Checkpoint,
  ): Promise<FockBuilder> {
    const builder = new FockBuilder(theory, geometry);
    await theory.repulsion.fill(builder.screened, USUAL_THRESHOLD, stage(checkpoint, 0, 0.9));
    if (!theory.functional) return builder;
    const { ExchangeCorrelation } = await import('../dft/exchange-correlation.js');
    builder.exchangeCorrelation = await ExchangeCorrelation.create(
      theory.functional,
      { ...theory, geometry },
      stage(checkpoint, 0.9, 1),
    );
    return builder;
  }

  private constructor(theory: Theory, geometry: Geometry) {
    const { basis, elements } = theory;
    this.theory = theory;
    this.geometry = geometry;
    this.screened = screenPairs(basis, geometry.positions);
    this.nuclei = new Nuclei(geometry.positions, Float64Array.from(elements));
    const { overlap, kinetic, nuclearAttraction } = integrateCore(
      this.screened.pairs,
      basis.size,
      this.nuclei,
    );
    this.overlap = overlap;
    this.core = addRows(kinetic, nuclearAttraction, 1);
  }

  /** `terms` add up to the electrons' energy. */
  async build(
    density: Rows,
    checkpoint: Checkpoint,
  ): Promise<{ fock: Rows; terms: Record<string, number> }> {
    const { repulsion } = this.theory;
    const coulomb = repulsion.coulomb(density);
    const classical = addRows(this.core, coulomb, 1);
    const terms = {
      oneElectron: contract(density, this.core),
      coulomb: contract(density, coulomb) / 2,
    };
    if (this.exchangeCorrelation) {
      const { energy, matrix } = await this.exchangeCorrelation.evaluate(density, checkpoint);
      return {
        fock: addRows(classical, matrix, 1),
        terms: { ...terms, exchangeCorrelation: energy },
      };
    }
    const exchange = repulsion.exchange(density, 1);
    return {
      fock: addRows(classical, exchange, -0.5),
      terms: { ...terms, exchange: -contract(density, exchange) / 4 },
    };
  }
}
