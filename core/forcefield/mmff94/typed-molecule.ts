import { LabtagsError } from '../../runtime/errors.js';
import { assignMmffTypes } from './atom-types.js';
import { Surroundings } from './surroundings.js';
import { propertiesOfType } from './tables.js';

/** A molecule with MMFF94's types, and the classes of its bonds. */
export class TypedMolecule extends Surroundings {
  readonly types = assignMmffTypes(this);
  readonly properties = this.types.map(propertiesOfType);

  /** 1 for a single bond between two conjugating atoms, and else 0. */
  bondClass(first: number, second: number): number {
    const [a, b] = [this.properties[first], this.properties[second]];
    return Number(
      this.isSingle(first, second) &&
        ((a.conjugates && b.conjugates) || (a.isAromatic && b.isAromatic)),
    );
  }

  isSingle(first: number, second: number): boolean {
    return this.molecule.bondBetween(first, second)?.order === 1 && !this.isAromatic(first, second);
  }

  refuse(term: string, atoms: number[]): never {
    const names = atoms.map((atom) => this.molecule.describe(atom)).join(', ');
    throw new LabtagsError('unsupported', `MMFF94 has no parameters for the ${term} of ${names}.`);
  }
}
