// The signals of one nucleus, each split to first order.
import type { GraphColumns } from '../../chemistry/rdkit/read-json.js';
import { sum } from '../../math/sum.js';
import type { Coupling } from './couplings.js';
import type { Shifts, ShiftSource } from './shifts.js';

/** Each isotope's element, and its frequency as a percentage of ¹H's (Harris et al., Pure Appl. Chem. 73, 1795, 2001). */
export const NUCLEI = {
  '1H': [1, 100],
  '2H': [1, 15.350609],
  '13C': [6, 25.14502],
  '15N': [7, 10.132912],
  '19F': [9, 94.094011],
  '31P': [15, 40.480742],
  '35Cl': [17, 9.797909],
  '79Br': [35, 25.05398],
  '195Pt': [78, 21.496784],
  '207Pb': [82, 20.920599],
};
export type Nucleus = keyof typeof NUCLEI;

const SAME_PPM = 1e-4;
/** Couplings that are nearer than this are named as one. */
const SAME_HZ = 0.6;
const LINE_STEP_HZ = 0.05;
const SPLITTING_NAMES = ['', 'd', 't', 'q', 'quint', 'sext', 'sept'];
const MOST_NAMED_SPLITTINGS = 3;

export interface NmrSignal {
  nucleus: Nucleus;
  /** In ppm. */
  shift: number;
  uncertainty: number;
  source: ShiftSource;
  atoms: number[];
  /** Such as `s`, `t`, `dd` or `m`. */
  multiplet: string;
  /** In Hz, one for each part of that name. */
  splittings: number[];
  /** Their intensities add up to the count of atoms. */
  lines: { ppm: number; intensity: number }[];
}

/** Intensities by their offsets, in steps. */
function splitBy(couplings: number[]): Map<number, number> {
  let lines = new Map([[0, 1]]);
  for (const j of couplings) {
    const [half, split] = [Math.round(j / 2 / LINE_STEP_HZ), new Map<number, number>()];
    for (const [offset, intensity] of lines)
      for (const place of [offset - half, offset + half])
        split.set(place, (split.get(place) ?? 0) + intensity / 2);
    lines = split;
  }
  return lines;
}

function nameMultiplet(ofAtoms: number[][]): Pick<NmrSignal, 'multiplet' | 'splittings'> {
  const [couplings] = ofAtoms;
  const groups: number[][] = [];
  for (const j of couplings)
    if (groups.length > 0 && groups[groups.length - 1][0] - j < SAME_HZ)
      groups[groups.length - 1].push(j);
    else groups.push([j]);
  const areAlike = ofAtoms.every(
    (own) =>
      own.length === couplings.length &&
      own.every((j, at) => Math.abs(j - couplings[at]) < SAME_HZ),
  );
  if (
    !areAlike ||
    groups.length > MOST_NAMED_SPLITTINGS ||
    groups.some(({ length }) => length >= SPLITTING_NAMES.length)
  )
    return { multiplet: 'm', splittings: [] };
  return {
    multiplet: groups.map(({ length }) => SPLITTING_NAMES[length]).join('') || 's',
    splittings: groups.map((group) => sum(group) / group.length),
  };
}

/** `frequency` is that of ¹H, in MHz. Only ¹H is split, and not by hydrogens of its own shift. */
export function findSignals(
  { elements, isotopes }: GraphColumns,
  { shifts, uncertainties, sources }: Shifts,
  couplings: Coupling[],
  frequency: number,
): NmrSignal[] {
  return (Object.keys(NUCLEI) as Nucleus[]).flatMap((nucleus) => {
    const [element, percentage] = NUCLEI[nucleus];
    const isSeen = (atom: number): boolean =>
      elements[atom] === element && [0, parseInt(nucleus)].includes(isotopes[atom]);
    const isLabelled =
      nucleus === '2H' && elements.some((own, atom) => own === element && isotopes[atom] === 2);
    const seen = [...elements.keys()].filter(
      (atom) => isSeen(atom) && !(isLabelled && isotopes[atom] === 0) && sources[atom],
    );
    const areAlike = (first: number, second: number): boolean =>
      Math.abs(shifts[first] - shifts[second]) < SAME_PPM;
    const couplingsOf = (atom: number): number[] =>
      couplings
        .filter(
          ({ atoms }) =>
            nucleus === '1H' && atoms.includes(atom) && atoms.every(isSeen) && !areAlike(...atoms),
        )
        .map(({ j }) => Math.abs(j))
        .sort((a, b) => b - a);
    const leaders = seen.filter((atom) => seen.find((other) => areAlike(atom, other)) === atom);
    return leaders
      .sort((a, b) => shifts[b] - shifts[a])
      .map((leader) => {
        const atoms = seen.filter((atom) => areAlike(atom, leader));
        const ofAtoms = atoms.map(couplingsOf);
        const lines = new Map<number, number>();
        for (const [offset, intensity] of ofAtoms.flatMap((own) => [...splitBy(own)]))
          lines.set(offset, (lines.get(offset) ?? 0) + intensity);
        return {
          nucleus,
          shift: shifts[leader],
          uncertainty: uncertainties[leader],
          source: sources[leader] ?? 'rough',
          atoms,
          ...nameMultiplet(ofAtoms),
          lines: [...lines]
            .sort(([a], [b]) => a - b)
            .map(([offset, intensity]) => ({
              ppm: shifts[leader] + (offset * LINE_STEP_HZ) / ((frequency * percentage) / 100),
              intensity,
            })),
        };
      });
  });
}
