import { completeOrders } from '../../analysis/bond-orders.js';
import { atomsOf, type ModelData } from '../../model/columns.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import type { Frame, WriteContext } from './write-context.js';

/** Never `-0.000`. */
export function fixed(value: number, decimals: number, width = 0): string {
  const text = value.toFixed(decimals);
  return (Number(text) === 0 ? text.replace('-', '') : text).padStart(width);
}

/** With as many decimals as the value has, from `least` up to `most`. */
export function trimmed(value: number, least: number, most: number): string {
  const text = fixed(value, most);
  const shortest = text.length - most + least;
  return text.slice(0, shortest) + text.slice(shortest).replace(/0+$/, '');
}

export const padded = (value: number | string, width: number): string =>
  String(value).padStart(width);

export const oneLine = (text: string): string =>
  text.replace(/\s+/g, (gap) => (/[\n\r]/.test(gap) ? ' ' : gap));

export const linesToText = (lines: string[]): string =>
  lines.length > 0 ? `${lines.join('\n')}\n` : '';

export function inGroups<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, group) =>
    items.slice(size * group, size * (group + 1)),
  );
}

export function propertiesOf({ data, model }: Frame): Record<string, string> {
  return model.properties ?? data.properties;
}

export function titleOf(frame: Frame): string {
  const properties: Partial<Record<string, string>> = propertiesOf(frame);
  return oneLine(frame.model.title ?? frame.data.title ?? properties.title ?? '');
}

/** Atoms that are named only for their elements get numbers too, as in C1 and C2, if those fit the width. */
export function distinctNames(table: ModelData, width = Infinity, mustDiffer = false): string[] {
  const { elements, names, altLocs } = table.atoms;
  const result = Array.from(names.codes, (code) => names.values[code]);
  // A docking file's atoms are matched to another's by these names.
  if (table.typeScheme && !mustDiffer) return result;
  for (let residue = 0; residue < table.residues.count; residue++) {
    const atoms = atomsOf(table, residue);
    const isPlain = atoms.every((atom) =>
      [ELEMENT_SYMBOLS[elements[atom]], ''].includes(result[atom]),
    );
    if (
      !isPlain ||
      new Set(Array.from(atoms, (atom) => `${result[atom]} ${altLocs.codes[atom]}`)).size ===
        atoms.length
    )
      continue;
    const counts = ELEMENT_SYMBOLS.map(() => 0);
    for (const atom of atoms) {
      const numbered = `${ELEMENT_SYMBOLS[elements[atom]]}${++counts[elements[atom]]}`;
      if (numbered.length <= width) result[atom] = numbered;
    }
  }
  return result;
}

/** For formats that state every order. */
export function statedOrders(model: ModelData, context: WriteContext): Uint8Array {
  const { orders, doubtful } = completeOrders(model);
  if (doubtful.includes(1))
    context.warnings.add(
      'The orders of some short bonds are not known, so they are written as single.',
    );
  return orders;
}
