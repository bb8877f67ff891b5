// A run as the files of other programs need it.
import { PATCH_SIZE } from '../../forcefield/cmap.js';
import { USUAL_DIVISORS } from '../../forcefield/parameters/parameter-set.js';
import { COULOMB, unpackTerms, type MolecularSystem, type Term } from '../../forcefield/system.js';
import { placeVirtualSites } from '../../forcefield/virtual-sites.js';
import { watersOf, type Water } from '../../forcefield/water.js';
import { cellOfBox } from '../../math/box.js';
import type { ModelData } from '../../model/columns.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { bondedAtoms, moleculesIn } from '../molecules.js';
import type { RunRecord } from '../run-record.js';

const DIVISOR_DIGITS = 7;
/** Stands for a term that is switched off. */
export const HUGE_DIVISOR = 1e10;

export interface ScaledPair extends Term {
  /** Of the plain Coulomb and Lennard-Jones terms. The second is NaN if no one number gives both A and B. */
  divisors: number[];
}

function divisorOf(plain: number, scaled: number, usual: number): number {
  if (scaled === 0) return plain === 0 ? usual : HUGE_DIVISOR;
  return Number((plain / scaled).toPrecision(DIVISOR_DIGITS));
}

/** Other programs read only ASCII, and names of one word. */
export const plainWord = (text: string, width: number): string =>
  text.replace(/[^!-~]|[;#[\]\\]/g, '').slice(0, width);

export class ExportedSystem {
  readonly record: RunRecord;
  readonly model: ModelData;
  /** With all its terms, and the masses that the run has. */
  readonly system: MolecularSystem;
  readonly positions: Float64Array;
  readonly cell: number[] | null;
  readonly bonded: number[][];
  readonly waters: Water[];
  readonly title: string;

  constructor(record: RunRecord) {
    const { origin, setup, state } = record;
    this.record = record;
    this.model = record.model;
    this.system = { ...origin.topology.system, masses: setup.system.masses };
    this.positions = state.phase.positions.slice();
    placeVirtualSites(this.system.virtualSites, this.positions);
    this.cell = state.phase.box && cellOfBox(state.phase.box);
    this.bonded = bondedAtoms(this.system);
    this.waters = watersOf(this.system);
    this.title =
      origin.topology.title
        .replace(/[^ -~]|[;#[\]%\\]/g, ' ')
        .trim()
        .slice(0, 80) || 'labtags';
  }

  typeNameOf(atom: number): string {
    const { typeNames, system } = this.record.origin.topology;
    return plainWord(typeNames.at(atom) ?? '', 20) || ELEMENT_SYMBOLS[system.elements[atom]];
  }

  /** A and B between two types. */
  wellBetween(first: number, second: number): number[] {
    const at = 2 * (first * this.system.typeCount + second);
    return [...this.system.lennardJones.subarray(at, at + 2)];
  }

  isImproper([first, second, third, last]: number[]): boolean {
    return ![
      [first, second],
      [second, third],
      [third, last],
    ].every(([a, b]) => this.bonded[a].includes(b));
  }

  /** A constant, which few programs take as a torsion, becomes two cosines that cancel. */
  torsions(): Term[] {
    return unpackTerms(this.system.torsions).flatMap(({ atoms, parameters }) => {
      const [barrier, periodicity, phase] = parameters;
      if (periodicity > 0) return [{ atoms, parameters }];
      const half = (barrier * (1 + Math.cos(phase))) / 2;
      return [0, Math.PI].map((shift) => ({ atoms, parameters: [half, 1, shift] }));
    });
  }

  scaledPairs(): ScaledPair[] {
    const { charges, types } = this.system;
    return unpackTerms(this.system.scaledPairs).map(({ atoms, parameters }) => {
      const [first, last] = atoms;
      const [ofA, ofB] = this.wellBetween(types[first], types[last]).map((plain, place) =>
        divisorOf(plain, parameters[place], USUAL_DIVISORS.SCNB),
      );
      const coulomb = divisorOf(
        COULOMB * charges[first] * charges[last],
        parameters[2],
        USUAL_DIVISORS.SCEE,
      );
      return {
        atoms,
        parameters,
        divisors: [coulomb, ofA > 0 && Math.abs(ofA / ofB - 1) < 1e-5 ? ofA : NaN],
      };
    });
  }

  /** The energies on each map's grid, and for each term the place of its map. */
  cmaps(): { grids: number[][]; terms: { atoms: number[]; map: number }[] } {
    const terms = unpackTerms(this.system.cmaps);
    const sides = new Map(terms.map(({ parameters: [start, side] }) => [start, side]));
    const starts = [...sides.keys()];
    return {
      grids: Array.from(sides, ([start, side]) =>
        Array.from(
          { length: side * side },
          (_, cell) => this.system.cmapPatches[start + PATCH_SIZE * cell],
        ),
      ),
      terms: terms.map(({ atoms, parameters }) => ({ atoms, map: starts.indexOf(parameters[0]) })),
    };
  }

  /** Where each molecule starts, and the count of atoms. Those whose atoms are mingled count as one. */
  moleculeStarts(): number[] {
    const starts = [0];
    let end = 0;
    for (const atoms of moleculesIn(this.record.setup.molecules)) {
      if (atoms[0] >= end && end > 0) starts.push(atoms[0]);
      end = atoms.reduce((most, atom) => Math.max(most, atom + 1), end);
    }
    return [...starts, this.system.atomCount];
  }
}
