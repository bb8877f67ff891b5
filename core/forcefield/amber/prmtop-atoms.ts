// What a prmtop says of each atom.
import type { Prmtop } from '../../io/amber/prmtop.js';
import { AtomSite } from '../../io/atom-site.js';
import { AtomTableBuilder } from '../../io/atom-table-builder.js';
import { inferElements, UNSTATED_ELEMENT } from '../../io/infer-elements.js';
import type { AtomTable } from '../../model/columns.js';
import { ELEMENT_SYMBOLS, HYDROGEN } from '../../model/elements.js';
import { isStandardResidueName } from '../../model/nomenclature.js';
import { usualBornParameters } from '../born-parameters.js';
import { toIndex, type Counts } from './prmtop-terms.js';

const CHAIN_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
/** Standard atomic weights, by atomic number, for the old files that state no elements. */
// prettier-ignore
const WEIGHTS: Record<number, number> = {
  1: 1.008, 3: 6.94, 6: 12.01, 7: 14.01, 8: 16, 9: 19, 11: 22.99, 12: 24.3, 15: 30.97, 16: 32.06,
  17: 35.45, 19: 39.1, 20: 40.08, 26: 55.85, 30: 65.4, 35: 79.9, 53: 126.9,
};
export const AMBER_CHARGE_UNIT = 18.2223;
const HEAVIEST_HYDROGEN = 5.1;

/** Hydrogens may have been made heavier at their neighbours' cost, so each atom is tried with that undone too. */
function elementsByMass(names: string[], masses: number[], bonded: number[][]): number[] {
  const isHydrogen = masses.map(
    (mass, atom) =>
      mass > 0 &&
      (mass < 1.1 ||
        (mass < HEAVIEST_HYDROGEN && /^\d?[HD]/i.test(names[atom]) && bonded[atom].length > 0)),
  );
  return masses.map((mass, atom) => {
    if (isHydrogen[atom]) return HYDROGEN;
    const given = bonded[atom].reduce(
      (sum, other) => sum + (isHydrogen[other] ? masses[other] - WEIGHTS[HYDROGEN] : 0),
      0,
    );
    const fitting = [mass + given, mass].flatMap((tried) =>
      Object.keys(WEIGHTS)
        .map(Number)
        .filter((element) => Math.abs(WEIGHTS[element] - tried) < 0.1),
    );
    const isNamed = (element: number): boolean =>
      names[atom].toUpperCase().startsWith(ELEMENT_SYMBOLS[element][0]);
    return fitting.find(isNamed) ?? fitting.at(0) ?? UNSTATED_ELEMENT;
  });
}

export const readCharges = (file: Prmtop, counts: Counts): Float64Array =>
  Float64Array.from(file.numbers('CHARGE', counts.atoms), (charge) => charge / AMBER_CHARGE_UNIT);

/** Names, charges and residues, with every position zero. Each molecule of standard residues is a chain. */
export function readAtomTable(
  file: Prmtop,
  counts: Counts,
  masses: number[],
  bonded: number[][],
): AtomTable {
  const names = file.texts('ATOM_NAME', counts.atoms);
  const labels = file.texts('RESIDUE_LABEL', counts.residues);
  const starts = file
    .numbers('RESIDUE_POINTER', counts.residues)
    .map((number) => toIndex(file, 'RESIDUE_POINTER', number, counts.atoms));
  if (starts[0] !== 0 || starts.some((start, residue) => start <= starts[residue - 1]))
    throw file.errorIn('RESIDUE_POINTER', 'must start at 1 and rise.');
  const stated = file.has('ATOMIC_NUMBER') ? file.numbers('ATOMIC_NUMBER', counts.atoms) : [];

  const isStated = (atom: number): boolean => stated[atom] > 0 && stated[atom] in ELEMENT_SYMBOLS;
  const guessed = masses.every((mass, atom) => mass === 0 || isStated(atom))
    ? []
    : elementsByMass(names, masses, bonded);

  const builder = new AtomTableBuilder();
  const site = Object.assign(new AtomSite(), { x: 0, y: 0, z: 0, occupancy: 1 });
  let chainCount = 0;
  for (const [residue, start] of starts.entries()) {
    const end = starts.at(residue + 1) ?? counts.atoms;
    const links = bonded.slice(start, end).flat();
    const isPolymer = (label: string | undefined): boolean =>
      isStandardResidueName(label ?? '') && end - start > 4;
    const goesOn =
      site.chainId !== '' && links.some((other) => other < start && other >= starts[residue - 1]);
    const begins =
      isPolymer(labels[residue]) ||
      (isPolymer(labels.at(residue + 1)) && links.some((other) => other >= end));
    if (!goesOn) site.chainId = begins ? CHAIN_LETTERS[chainCount++ % CHAIN_LETTERS.length] : '';
    Object.assign(site, {
      residueName: labels[residue],
      residueNumber: residue + 1,
      hetero: site.chainId === '',
    });
    for (let atom = start; atom < end; atom++) {
      const element = isStated(atom) ? stated[atom] : guessed[atom];
      builder.add(
        Object.assign(site, {
          serial: atom + 1,
          name: names[atom],
          element: masses[atom] > 0 ? element : 0,
        }),
      );
    }
  }
  const table = builder.finish(() => undefined);
  inferElements(table, new Uint8Array(counts.atoms));
  if (file.has('CHARGE')) table.atoms.partialCharges = readCharges(file, counts);
  return table;
}

export function readBornParameters(file: Prmtop, elements: Uint8Array, bonded: number[][]) {
  const usual = usualBornParameters(elements, bonded);
  const read = (flag: string): Float64Array | null =>
    file.has(flag) ? Float64Array.from(file.numbers(flag, elements.length)) : null;
  return {
    bornRadii: read('RADII') ?? usual.bornRadii,
    bornScales: read('SCREEN') ?? usual.bornScales,
  };
}
