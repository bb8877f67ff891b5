// Which atoms a rule of an assembly copies.
import type { Transform } from '../math/transform.js';
import { LabtagsError, quote } from '../runtime/errors.js';
import type { AssemblyData, CopyRule } from './annotations.js';
import { indicesOf, type AtomTable, type StructureData } from './columns.js';

export interface Assembly {
  id: string;
  description: string;
  /** Of the first model, with all its copies. */
  atomCount: number;
  /** Each part's atoms are there once for each of its transforms. */
  parts: { atoms: Uint32Array; transforms: readonly Transform[] }[];
}

export function copiedAtoms({ atoms, residues }: AtomTable, { subchainIds }: CopyRule): Uint8Array {
  const { codes, values } = residues.subchainIds;
  const wanted = new Set(subchainIds ?? values);
  const isCopied = values.map((id) => Number(wanted.has(id)));
  return atoms.elements.map((_, atom) => isCopied[codes[atoms.residues[atom]]]);
}

export function describeAssembly(
  table: AtomTable,
  { id, description, rules }: AssemblyData,
): Assembly {
  const parts = rules
    .map((rule) => ({ atoms: indicesOf(copiedAtoms(table, rule)), transforms: rule.transforms }))
    .filter(({ atoms }) => atoms.length > 0);
  const atomCount = parts.reduce(
    (sum, { atoms, transforms }) => sum + atoms.length * transforms.length,
    0,
  );
  return { id, description, atomCount, parts };
}

/** With no id, the first. */
export function findAssembly(
  { assemblies = [] }: StructureData,
  id?: string | number,
): AssemblyData {
  const found =
    id === undefined ? assemblies.at(0) : assemblies.find((assembly) => assembly.id === String(id));
  if (found) return found;
  const ids = assemblies.map((assembly) => assembly.id).join(', ');
  throw new LabtagsError(
    'invalid-argument',
    ids
      ? `There is no assembly ${quote(String(id))}. The file has ${ids}.`
      : 'The file describes no assembly.',
  );
}
