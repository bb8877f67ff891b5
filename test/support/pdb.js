/** One ATOM record. `name` is padded as for a one-letter element unless it has four characters. */
export function atomLine({
  record = 'ATOM',
  serial = 1,
  name = 'CA',
  altLoc = ' ',
  residue = 'GLY',
  chain = 'A',
  number = 1,
  insertionCode = ' ',
  at = [0, 0, 0],
  occupancy = 1,
  bFactor = 0,
  segment = '',
  element = name.trim()[0],
  charge = '',
} = {}) {
  return [
    record.padEnd(6),
    String(serial).padStart(5),
    ' ',
    name.length === 4 ? name : ` ${name}`.padEnd(4),
    altLoc,
    residue.padStart(3).padEnd(4),
    chain,
    String(number).padStart(4),
    insertionCode,
    '   ',
    ...at.map((coordinate) => coordinate.toFixed(3).padStart(8)),
    occupancy.toFixed(2).padStart(6),
    bFactor.toFixed(2).padStart(6),
    '      ',
    segment.padEnd(4),
    element.padStart(2),
    charge.padEnd(2),
  ].join('');
}

/** Joins records, given as text or as `atomLine` fields. Serials count up unless given. */
export function pdb(...records) {
  let serial = 0;
  const lines = records
    .flat()
    .map((record) =>
      typeof record === 'string' ? record : atomLine({ serial: ++serial, ...record }),
    );
  return `${lines.join('\n')}\n`;
}

export const atomsOf = (structure) => structure.atoms().map((atom) => atom.toJSON());

export const residuesOf = (structure) => structure.residues();

/** Each bond as text, such as `C=O`, sorted. */
export function bondsOf(structure, label = (atom) => atom.name) {
  const { atoms, orders } = structure.bonds;
  const end = (slot) => label(structure.atom(atoms[slot]));
  return Array.from(
    orders,
    (order, bond) => end(2 * bond) + ' -=#'[order] + end(2 * bond + 1),
  ).sort();
}

export const withoutLines = (text, pattern) =>
  text
    .split('\n')
    .filter((line) => !pattern.test(line))
    .join('\n');
