// A GROMACS topology that includes no other file (the GROMACS reference manual, "File formats").
import { appendTo } from '../../analysis/addresses.js';
import { KILOJOULES } from '../../forcefield/gromacs/type-tables.js';
import { COULOMB, listOf, unpackTerms, type Term } from '../../forcefield/system.js';
import { ANGSTROM_PER_NM } from '../../io/gromacs-conventions.js';
import { DEGREES_PER_RADIAN } from '../../math/vector.js';
import { HUGE_DIVISOR, type ExportedSystem, type ScaledPair } from './exported-system.js';
import { gromacsNames } from './gromacs-choices.js';
import { GromacsTypes, toWell, writeSection, type Row } from './gromacs-types.js';

const MOST_EXCLUDED_BONDS = 3;

interface Entry {
  atoms: number[];
  /** The function, and its parameters. */
  values: number[];
}

/** With parameters of its own, unless the topology's defaults give it. */
function pairValues(
  { system }: ExportedSystem,
  types: GromacsTypes,
  { atoms, parameters, divisors }: ScaledPair,
): number[] {
  const [first, last] = atoms.map((atom) => system.charges[atom]);
  const product = COULOMB * first * last;
  const isUsual = [product, parameters[0]].map(
    (size, place) => size === 0 || divisors[place] === types.divisors[place],
  );
  const hasNoWell = parameters[0] === 0 && divisors[1] === HUGE_DIVISOR;
  if (isUsual.every(Boolean) && !hasNoWell) return [1];
  return [2, product && parameters[2] / product, first, last, ...toWell(parameters)];
}

/** By section. GROMACS's springs have a factor of ½. */
function listEntries(exported: ExportedSystem, types: GromacsTypes): Record<string, Entry[]> {
  const { system } = exported;
  const convert = (
    terms: Term[],
    valuesOf: (parameters: number[], atoms: number[]) => number[],
  ): Entry[] =>
    terms.map(({ atoms, parameters }) => ({ atoms, values: valuesOf(parameters, atoms) }));
  return {
    bonds: convert(unpackTerms(system.bonds), ([stiffness, length]) => [
      1,
      length / ANGSTROM_PER_NM,
      2 * KILOJOULES * stiffness * ANGSTROM_PER_NM ** 2,
    ]),
    angles: convert(unpackTerms(system.angles), ([stiffness, angle]) => [
      1,
      angle * DEGREES_PER_RADIAN,
      2 * KILOJOULES * stiffness,
    ]),
    pairs: types.pairs.map((pair) => ({
      atoms: pair.atoms,
      values: pairValues(exported, types, pair),
    })),
    dihedrals: convert(exported.torsions(), ([barrier, fold, phase], atoms) => [
      exported.isImproper(atoms) ? 4 : 9,
      phase * DEGREES_PER_RADIAN,
      KILOJOULES * barrier,
      fold,
    ]),
    cmap: convert(unpackTerms(system.cmaps), () => [1]),
    virtual_sites3: convert(unpackTerms(system.virtualSites), ([weight]) => [1, weight, weight]),
  };
}

/** How many bonds away all pairs are excluded, and the exclusions beyond that. */
function findExclusions(
  { system, bonded }: ExportedSystem,
  atoms: number[],
  isWater: boolean,
): { reach: number; listed: number[][] } {
  const excluded = atoms.map((atom) => [...listOf(system.exclusions, atom)]);
  let reached = atoms.map((atom) => [atom]);
  let reach = 0;
  // A rigid water has no bonds to count.
  for (; reach < MOST_EXCLUDED_BONDS && !isWater; reach++) {
    const further = reached.map((own) => [
      ...new Set([...own, ...own.flatMap((atom) => bonded[atom])]),
    ]);
    if (
      further.some((own, place) => own.slice(1).some((other) => !excluded[place].includes(other)))
    )
      break;
    reached = further;
  }
  const listed = atoms.map((atom, place) => [
    atom,
    ...excluded[place].filter((other) => other > atom && !reached[place].includes(other)),
  ]);
  return { reach, listed: listed.filter(({ length }) => length > 1) };
}

class TopologyWriter {
  readonly #exported: ExportedSystem;
  readonly #types: GromacsTypes;
  readonly #names: ReturnType<typeof gromacsNames>;
  /** By section, and then by each term's first atom. */
  readonly #entries: [section: string, byAtom: Map<number, Entry[]>][];
  /** The lengths O-H and H-H in nm, by the oxygen. */
  readonly #settles: Map<number, number[]>;

  constructor(exported: ExportedSystem) {
    this.#exported = exported;
    this.#types = new GromacsTypes(exported);
    this.#names = gromacsNames(exported);
    this.#entries = Object.entries(listEntries(exported, this.#types)).map(([section, entries]) => {
      const byAtom = new Map<number, Entry[]>();
      for (const entry of entries) appendTo(byAtom, entry.atoms[0], entry);
      return [section, byAtom];
    });
    this.#settles = new Map(
      exported.waters
        .filter(({ atoms }) => atoms.every((atom, place) => atom === atoms[0] + place))
        .map(({ atoms, oxygenHydrogen, hydrogenHydrogen }) => [
          atoms[0],
          [oxygenHydrogen, hydrogenHydrogen].map((length) => length / ANGSTROM_PER_NM),
        ]),
    );
  }

  write(): string {
    const starts = this.#exported.moleculeStarts();
    const namesByText = new Map<string, string>();
    const counts: [name: string, count: number][] = [];
    for (const [molecule, start] of starts.slice(0, -1).entries()) {
      const text = this.#writeMolecule(start, starts[molecule + 1]);
      const { residues } = this.#exported.model.atoms;
      const stem =
        residues[start] === residues[starts[molecule + 1] - 1]
          ? this.#names.residueNames[start]
          : 'polymer';
      const name = namesByText.get(text) ?? `${stem.replace(/^\d/, 'm$&')}_${namesByText.size + 1}`;
      namesByText.set(text, name);
      const last = counts.at(-1);
      if (last?.[0] === name) last[1]++;
      else counts.push([name, 1]);
    }
    return [
      this.#types.write(),
      ...Array.from(namesByText, ([text, name]) => `[ moleculetype ]\n${name} ${text}`),
      writeSection('system', [[this.#exported.title]]),
      writeSection('molecules', counts),
    ].join('');
  }

  /** All that follows its name, which is the same for each copy. */
  #writeMolecule(start: number, end: number): string {
    const { system, model } = this.#exported;
    const atoms = Array.from({ length: end - start }, (_, offset) => start + offset);
    const numbered = (own: number[]): number[] => own.map((atom) => atom - start + 1);
    const { residues } = model.atoms;
    const isOneResidue = residues[start] === residues[end - 1];
    const rows = atoms.map((atom): Row => [
      ...numbered([atom]),
      this.#types.names[atom],
      isOneResidue ? 1 : model.residues.numbers[residues[atom]],
      this.#names.residueNames[atom],
      this.#names.names[atom],
      ...numbered([atom]),
      system.charges[atom],
      system.masses[atom],
    ]);
    const [bonds, angles, ...others] = this.#entries.map(([section, byAtom]) =>
      writeSection(
        section,
        atoms
          .flatMap((atom) => byAtom.get(atom) ?? [])
          .map((entry) => [...numbered(entry.atoms), ...entry.values]),
      ),
    );
    const settles = atoms.flatMap((atom) => {
      const lengths = this.#settles.get(atom);
      return lengths ? [[...numbered([atom]), 1, ...lengths]] : [];
    });
    const isWater = settles.length === 1 && atoms.length <= 4;
    const { reach, listed } = findExclusions(this.#exported, atoms, isWater);
    return [
      `${isWater ? 2 : reach}\n\n`,
      writeSection('atoms', rows),
      isWater
        ? `#ifdef FLEXIBLE\n${bonds}${angles}#else\n${writeSection('settles', settles)}#endif\n\n`
        : bonds + angles,
      ...others,
      writeSection('exclusions', listed.map(numbered)),
    ].join('');
  }
}

export const writeGromacsTopology = (exported: ExportedSystem): string =>
  new TopologyWriter(exported).write();
