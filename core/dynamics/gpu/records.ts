// A setup as the structs of shaders/dynamics.
import { RADIUS_OFFSET } from '../../forcefield/generalized-born.js';
import { listOf, unpackTerms, type MolecularSystem } from '../../forcefield/system.js';
import type { Setup } from '../engine.js';

/** With the part of the energy that each belongs to. */
export const GPU_TERM_KINDS = [
  ['bonds', 'bond'],
  ['angles', 'angle'],
  ['torsions', 'torsion'],
  ['cmaps', 'cmap'],
  ['scaledPairs', 'nonbonded'],
  ['restraints', 'restraint'],
] as const;

/** Structs of 32-bit words. */
export class Records {
  readonly buffer: ArrayBuffer;
  readonly #words: number;
  readonly #floats: Float32Array;
  readonly #integers: Int32Array;

  constructor(count: number, words: number) {
    this.#words = words;
    this.buffer = new ArrayBuffer(4 * count * words);
    this.#floats = new Float32Array(this.buffer);
    this.#integers = new Int32Array(this.buffer);
  }

  setFloats(record: number, word: number, values: readonly number[]): void {
    this.#floats.set(values, record * this.#words + word);
  }

  setIntegers(record: number, word: number, values: readonly number[]): void {
    this.#integers.set(values, record * this.#words + word);
  }
}

function packBondedTerms(system: MolecularSystem) {
  const termCount = GPU_TERM_KINDS.reduce((sum, [kind]) => sum + system[kind].count, 0);
  const terms = new Records(termCount, 12);
  const slotsOfAtoms = Array.from({ length: system.atomCount }, (): number[] => []);
  let [record, slotCount] = [0, 0];
  for (const [code, [kind]] of GPU_TERM_KINDS.entries()) {
    for (const { atoms, parameters } of unpackTerms(system[kind])) {
      const [barrier, periodicity, phase] = parameters;
      terms.setFloats(
        record,
        0,
        kind === 'torsions'
          ? [barrier, periodicity, Math.cos(phase), -Math.sin(phase)]
          : parameters,
      );
      terms.setIntegers(record, 4, atoms);
      terms.setIntegers(record++, 9, [code, slotCount]);
      for (const atom of atoms) slotsOfAtoms[atom].push(slotCount++);
    }
  }
  return { terms: terms.buffer, termCount, slotCount, slotsOfAtoms };
}

function packAtoms(system: MolecularSystem, slotsOfAtoms: number[][]) {
  const atoms = new Records(system.atomCount, 8);
  const links: number[] = [];
  for (const [atom, slots] of slotsOfAtoms.entries()) {
    const reduced = system.bornRadii[atom] - RADIUS_OFFSET;
    const exclusionsStart = links.length;
    links.push(...listOf(system.exclusions, atom).toSorted());
    const slotsStart = links.length;
    links.push(...slots);
    atoms.setFloats(atom, 0, [system.charges[atom]]);
    atoms.setIntegers(atom, 1, [system.types[atom], exclusionsStart, slotsStart, links.length]);
    atoms.setFloats(atom, 5, [system.bornRadii[atom], reduced, reduced * system.bornScales[atom]]);
  }
  return { atoms: atoms.buffer, links: Uint32Array.from(links).buffer };
}

function packVirtualSites({ virtualSites }: MolecularSystem): ArrayBuffer {
  const sites = new Records(virtualSites.count, 8);
  for (const [site, { atoms, parameters }] of unpackTerms(virtualSites).entries()) {
    sites.setIntegers(site, 0, atoms);
    sites.setFloats(site, 4, parameters);
  }
  return sites.buffer;
}

/** Groups of one kind are together, so that neighbouring threads take the same branches. */
function packGroups({ constraints: { waters, bonds, groupStarts }, inverseMasses }: Setup) {
  const bondList = unpackTerms(bonds);
  const constrained = [
    ...unpackTerms(waters),
    ...Array.from(groupStarts.subarray(1), (end, group) => {
      const own = bondList.slice(groupStarts[group], end);
      return {
        atoms: [own[0].atoms[0], ...own.map(({ atoms }) => atoms[1])],
        parameters: own.flatMap(({ parameters }) => parameters),
      };
    }),
  ];
  const isGrouped = new Set(constrained.flatMap(({ atoms }) => atoms));
  const lone = [...inverseMasses.keys()].filter(
    (atom) => inverseMasses[atom] > 0 && !isGrouped.has(atom),
  );
  const all = [...constrained, ...lone.map((atom) => ({ atoms: [atom], parameters: [] }))];
  const groups = new Records(all.length, 12);
  for (const [group, { atoms, parameters }] of all.entries()) {
    groups.setFloats(group, 0, parameters);
    groups.setIntegers(group, 4, atoms);
    groups.setIntegers(group, 9, [atoms.length, Number(group < waters.count)]);
  }
  return { groups: groups.buffer, groupCount: all.length };
}

export type PackedSetup = ReturnType<typeof packSetup>;

export function packSetup(setup: Setup) {
  const { slotsOfAtoms, ...bonded } = packBondedTerms(setup.system);
  return {
    ...bonded,
    ...packAtoms(setup.system, slotsOfAtoms),
    ...packGroups(setup),
    virtualSites: packVirtualSites(setup.system),
  };
}
