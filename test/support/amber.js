// Small Amber files, written out from a description.

const CHARGE_UNIT = 18.2223;
const MASSES = { 0: 0, 1: 1.008, 6: 12.01, 7: 14.01, 8: 16, 11: 22.99, 18: 39.95 };

function section(flag, format, width, fields) {
  const perLine = Math.max(Math.floor(80 / width), 1);
  const lines = Array.from({ length: Math.ceil(fields.length / perLine) || 1 }, (_, line) =>
    fields.slice(line * perLine, (line + 1) * perLine).join(''),
  );
  return [`%FLAG ${flag}`, `%FORMAT(${perLine}${format})`, ...lines].join('\n');
}

export const integers = (flag, values) =>
  section(
    flag,
    'I8',
    8,
    values.map((value) => String(value).padStart(8)),
  );

export const reals = (flag, values) =>
  section(
    flag,
    'E16.8',
    16,
    values.map((value) => value.toExponential(8).toUpperCase().padStart(16)),
  );

export function texts(flag, values) {
  const width = values.reduce((most, { length }) => Math.max(most, length), 4);
  return section(
    flag,
    `a${width}`,
    width,
    values.map((value) => value.padEnd(width)),
  );
}

/** Each term has a type of its own, and is listed as having no hydrogen. */
function termSections(kind, terms, names) {
  const numbers = terms.flatMap(({ atoms, isMarked }, type) => [
    ...atoms.map((atom, corner) => (isMarked && corner === 2 ? -3 : 3) * atom),
    type + 1,
  ]);
  return [
    ...names.map((name, column) =>
      reals(
        `${kind}_${name}`,
        terms.map(({ parameters }) => parameters[column]),
      ),
    ),
    integers(`${kind}S_INC_HYDROGEN`, []),
    integers(`${kind}S_WITHOUT_HYDROGEN`, numbers),
  ];
}

/**
 * One residue. Each atom is `{element, name, charge, mass}`, and all have one Lennard-Jones type.
 * Each term is `{atoms, parameters}`; the ends of every term exclude each other.
 */
export function prmtop({
  atoms,
  bonds = [],
  angles = [],
  torsions = [],
  lennardJones = [0, 0],
  title = '',
  extra = [],
}) {
  const ends = [...bonds, ...angles, ...torsions].map((term) =>
    [term.atoms[0], term.atoms.at(-1)].sort((a, b) => a - b),
  );
  const excluded = atoms.map((_, atom) => {
    const later = [
      ...new Set(ends.filter(([first]) => first === atom).map(([, last]) => last + 1)),
    ];
    return later.length > 0 ? later : [0];
  });
  const counts = [bonds, angles, torsions].map(({ length }) => length);
  const pointers = [
    atoms.length,
    1,
    ...counts.flatMap((count) => [0, count]),
    0,
    0,
    excluded.flat().length,
    1,
    ...counts,
    ...counts,
  ];
  return `${[
    '%VERSION  VERSION_STAMP = V0001.000',
    texts('TITLE', [title]),
    integers('POINTERS', [...pointers, ...new Array(31 - pointers.length).fill(0)]),
    texts(
      'ATOM_NAME',
      atoms.map(({ name = 'A' }) => name),
    ),
    reals(
      'CHARGE',
      atoms.map(({ charge = 0 }) => charge * CHARGE_UNIT),
    ),
    integers(
      'ATOMIC_NUMBER',
      atoms.map(({ element }) => element),
    ),
    reals(
      'MASS',
      atoms.map(({ element, mass = MASSES[element] }) => mass),
    ),
    integers(
      'ATOM_TYPE_INDEX',
      atoms.map(() => 1),
    ),
    integers(
      'NUMBER_EXCLUDED_ATOMS',
      excluded.map(({ length }) => length),
    ),
    integers('NONBONDED_PARM_INDEX', [1]),
    texts('RESIDUE_LABEL', ['LIG']),
    integers('RESIDUE_POINTER', [1]),
    reals('LENNARD_JONES_ACOEF', [lennardJones[0]]),
    reals('LENNARD_JONES_BCOEF', [lennardJones[1]]),
    ...termSections('BOND', bonds, ['FORCE_CONSTANT', 'EQUIL_VALUE']),
    ...termSections('ANGLE', angles, ['FORCE_CONSTANT', 'EQUIL_VALUE']),
    ...termSections('DIHEDRAL', torsions, ['FORCE_CONSTANT', 'PERIODICITY', 'PHASE']),
    integers('EXCLUDED_ATOMS_LIST', excluded.flat()),
    ...extra,
  ].join('\n')}\n`;
}

/** The positions, and then any velocities and box, each as a flat list. */
export function restart(...blocks) {
  const lines = blocks.flatMap((values) =>
    Array.from({ length: Math.ceil(values.length / 6) }, (_, line) =>
      Array.from(values.slice(6 * line, 6 * line + 6), (value) =>
        value.toFixed(7).padStart(12),
      ).join(''),
    ),
  );
  return `title\n${String(blocks[0].length / 3).padStart(6)}\n${lines.join('\n')}\n`;
}
