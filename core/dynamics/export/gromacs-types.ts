// The force field's sections of a GROMACS topology.
import { KILOJOULES } from '../../forcefield/gromacs/type-tables.js';
import { USUAL_DIVISORS } from '../../forcefield/parameters/parameter-set.js';
import { ANGSTROM_PER_NM } from '../../io/gromacs-conventions.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { ExportedSystem, ScaledPair } from './exported-system.js';
import { written } from './gromacs-choices.js';

const CMAP_VALUES_PER_LINE = 8;

export type Row = (string | number)[];

export function writeSection(name: string, rows: Row[]): string {
  const lines = rows.map((row) =>
    row.map((value) => (typeof value === 'number' ? written(value) : value)).join(' '),
  );
  return rows.length > 0 ? `[ ${name} ]\n${lines.join('\n')}\n\n` : '';
}

/** σ in nm and ε in kJ/mol, from A and B. */
export function toWell([repulsion, attraction]: number[]): number[] {
  if (repulsion === 0 && attraction === 0) return [0, 0];
  if (repulsion > 0 && attraction > 0)
    return [
      (repulsion / attraction) ** (1 / 6) / ANGSTROM_PER_NM,
      (KILOJOULES * attraction ** 2) / (4 * repulsion),
    ];
  throw new LabtagsError(
    'unsupported',
    'A Lennard-Jones term with no well cannot be written for GROMACS.',
  );
}

/** GROMACS finds a CMAP by its atoms' types, so each map's α carbon gets a type of its own. */
function nameTypes(exported: ExportedSystem): string[] {
  const { types, elements } = exported.system;
  const maps = new Map(exported.cmaps().terms.map(({ atoms, map }) => [atoms[2], map]));
  const [known, taken] = [new Map<string, string>(), new Set<string>()];
  return Array.from(types, (type, atom) => {
    // A name that begins with a digit would be read as a number.
    const wanted = exported.typeNameOf(atom).replace(/^(?=\d|X$)/, 't');
    const key = [wanted, type, elements[atom], maps.get(atom)].join();
    let name = known.get(key);
    if (name) return name;
    name = wanted;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${wanted}_${copy}`;
    taken.add(name.toLowerCase());
    known.set(key, name);
    return name;
  });
}

export class GromacsTypes {
  /** For each atom. */
  readonly names: string[];
  readonly pairs: ScaledPair[];
  /** Those of most pairs, which the topology then need not list. */
  readonly divisors: number[];
  readonly #exported: ExportedSystem;

  constructor(exported: ExportedSystem) {
    this.#exported = exported;
    this.names = nameTypes(exported);
    this.pairs = exported.scaledPairs();
    const sorted = this.pairs
      .map(({ divisors }) => divisors)
      .filter((own) => own.every((divisor) => divisor > 0))
      .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    this.divisors = sorted.at(sorted.length >> 1) ?? Object.values(USUAL_DIVISORS);
  }

  write(): string {
    const exported = this.#exported;
    const { types, elements, masses } = exported.system;
    const examples = [...new Map(this.names.map((name, atom) => [name, atom])).values()];
    const wellOf = (first: number, second: number): number[] =>
      toWell(exported.wellBetween(types[first], types[second]));
    const unusual = examples.flatMap((first, place) =>
      examples.slice(0, place).flatMap((second) => {
        const [[sigma, depth], a, b] = [
          wellOf(first, second),
          wellOf(first, first),
          wellOf(second, second),
        ];
        const isNear = (value: number, usual: number): boolean =>
          Math.abs(value - usual) <= 1e-6 * value;
        const isUsual =
          isNear(depth, Math.sqrt(a[1] * b[1])) &&
          (depth === 0 || isNear(sigma, (a[0] + b[0]) / 2));
        return isUsual ? [] : [[this.names[first], this.names[second], 1, sigma, depth]];
      }),
    );
    return [
      writeSection('defaults', [[1, 2, 'yes', 1 / this.divisors[1], 1 / this.divisors[0]]]),
      writeSection(
        'atomtypes',
        examples.map((atom) => [
          this.names[atom],
          elements[atom],
          // Other readers tell the columns apart by their widths.
          masses[atom].toFixed(4),
          '0.0',
          masses[atom] > 0 ? 'A' : 'D',
          ...wellOf(atom, atom),
        ]),
      ),
      writeSection('nonbond_params', unusual),
      writeSection('cmaptypes', this.#cmapRows()),
    ].join('');
  }

  #cmapRows(): Row[] {
    const { grids, terms } = this.#exported.cmaps();
    const mapsByTypes = new Map(
      terms.map(({ atoms, map }) => [atoms.map((atom) => this.names[atom]).join(' '), map]),
    );
    return Array.from(mapsByTypes, ([names, map]) => {
      const side = Math.sqrt(grids[map].length);
      const values = grids[map].map(
        (energy, at) =>
          `${at % CMAP_VALUES_PER_LINE === 0 ? '\\\n' : ''}${written(KILOJOULES * energy)}`,
      );
      return [names, 1, side, side, ...values];
    });
  }
}
