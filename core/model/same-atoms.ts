import type { AtomTable } from './columns.js';
import type { TextColumn } from './text-column.js';

export function areEqual<T>(first: ArrayLike<T>, second: ArrayLike<T>): boolean {
  if (first.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) {
    if (first[index] !== second[index]) return false;
  }
  return true;
}

/** Whether two models differ only in their coordinates and other measured values. */
export function hasSameAtoms(first: AtomTable, second: AtomTable): boolean {
  const numbers = ({ atoms, residues }: AtomTable): ArrayLike<number>[] => [
    atoms.elements,
    atoms.residues,
    residues.numbers,
  ];
  const texts = ({ atoms, residues }: AtomTable): TextColumn[] => [
    atoms.names,
    atoms.residueNames,
    atoms.altLocs,
    residues.chainIds,
    residues.insertionCodes,
  ];
  const [secondNumbers, secondTexts] = [numbers(second), texts(second)];
  return (
    numbers(first).every((column, index) => areEqual(column, secondNumbers[index])) &&
    texts(first).every(
      ({ codes, values }, index) =>
        areEqual(codes, secondTexts[index].codes) && areEqual(values, secondTexts[index].values),
    )
  );
}
