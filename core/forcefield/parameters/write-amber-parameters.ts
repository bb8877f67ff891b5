// Amber's .dat and .frcmod files, in the columns that LEaP's own have.
import { appendTo } from '../../analysis/addresses.js';
import { inGroups, trimmed } from '../../io/write/fields.js';
import { USUAL_DIVISORS, type ParameterSet } from './parameter-set.js';

const TITLE = 'Written by labtags';
const CMAP_VALUES_PER_LINE = 8;

export const PARAMETER_FORMATS = ['frcmod', 'dat'] as const;
export type ParameterFormat = (typeof PARAMETER_FORMATS)[number];

/** With a decimal point, for Fortran, and no digit lost. */
const real = (value: number): string => trimmed(value, 1, 10).padStart(9);

const row = (key: string, values: number[]): string =>
  `${key
    .split(' ')
    .map((type) => type.padEnd(2))
    .join('-')} ${values.map(real).join(' ')}`;

const rows = (entries: Map<string, number[]>): string[] =>
  Array.from(entries, ([key, values]) => row(key, values));

/** A minus sign before the periodicity says that another term follows. */
function writeTorsions({ torsions }: ParameterSet): string[] {
  return [...torsions].flatMap(([key, { terms, divisors }]) => {
    const scales = Object.keys(USUAL_DIVISORS).map(
      (name, place) => `${name}=${real(divisors[place]).trim()}`,
    );
    // No periodicity of 0 can have a sign, so such a term goes last.
    return terms
      .toSorted((a, b) => b[1] - a[1])
      .map(([barrier, fold, phase], place) => {
        const values = [barrier, phase, place < terms.length - 1 ? -fold : fold];
        return `${row(key, [])}  1 ${values.map(real).join(' ')}  ${scales.join(' ')}`;
      });
  });
}

function writeCmaps({ cmaps }: ParameterSet): string[] {
  const residuesByGrid = new Map<number[], string[]>();
  for (const [residue, grid] of cmaps) appendTo(residuesByGrid, grid, residue);
  return [...residuesByGrid].flatMap(([grid, residues], map) => [
    `%FLAG CMAP_COUNT ${map + 1}`,
    '%FLAG CMAP_TITLE',
    `${residues.join(' ')} CMAP`,
    `%FLAG CMAP_RESLIST ${residues.length}`,
    residues.join(' '),
    `%FLAG CMAP_RESOLUTION ${Math.sqrt(grid.length)}`,
    '%FLAG CMAP_PARAMETER',
    ...inGroups(grid.map(real), CMAP_VALUES_PER_LINE).map((line) => line.join(' ')),
  ]);
}

export function writeAmberParameters(
  set: ParameterSet,
  format: ParameterFormat,
): { text: string; warnings: string[] } {
  const sections = {
    MASS: Array.from(set.masses, ([type, mass]) => row(type, [mass])),
    BOND: rows(set.bonds),
    ANGLE: rows(set.angles),
    DIHE: writeTorsions(set),
    IMPROPER: Array.from(
      set.impropers,
      ([key, [barrier, fold, phase]]) =>
        `${row(key, [])}    ${[barrier, phase, fold].map(real).join(' ')}`,
    ),
    NONBON: rows(set.wells).map((line) => `  ${line}`),
  };
  const { MASS, BOND, ANGLE, DIHE, IMPROPER, NONBON } = sections;
  // A .dat has no headings. It has places for hydrophilic types, 10-12 terms and equivalent types.
  const blocks =
    format === 'dat'
      ? [
          MASS,
          ['HW  OW', ...BOND],
          ANGLE,
          DIHE,
          IMPROPER,
          ['  HW  OW  0000.     0000.'],
          [],
          ['MOD4      RE', ...NONBON],
          ['END'],
        ]
      : [
          ...Object.entries(sections).map(([name, lines]) => [name, ...lines]),
          ...(set.cmaps.size > 0 ? [['CMAP', ...writeCmaps(set)]] : []),
        ];
  const lost = [
    set.templates.size > 0 && 'residue templates',
    format === 'dat' && set.cmaps.size > 0 && 'CMAPs',
  ].filter(Boolean);
  return {
    text: `${[TITLE, ...blocks.flatMap((lines) => [...lines, ''])].join('\n')}\n`,
    warnings:
      lost.length > 0
        ? [`A .${format} cannot hold ${lost.join(' or ')}, so they are left out.`]
        : [],
  };
}
