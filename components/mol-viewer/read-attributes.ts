// The viewer's attributes as a page gave them, checked and spelled out.
import type { Supercell } from '../../core/analysis/crystal/lattice.js';
import type { Source } from '../../core/io/source.js';
import { vectorAt } from '../../core/math/vector.js';
import { checkIndex } from '../../core/model/check-index.js';
import type { ModelData } from '../../core/model/columns.js';
import { LabtagsError, quote } from '../../core/runtime/errors.js';
import type { MolViewer } from './mol-viewer.js';

export function refuseAttribute(message: string): never {
  throw new LabtagsError('invalid-argument', message);
}

export const isUnset = (value: unknown): value is null | undefined | '' =>
  value === null || value === undefined || value === '';

/** For an attribute that is on when it is there, and may hold a selection. Undefined if it is off. */
export function selectionOrSwitch(value: unknown): string | undefined {
  if (typeof value === 'string')
    return value === 'false' ? undefined : value.trim().replace(/^true$/, '');
  return value ? '' : undefined;
}

/** Undefined if it is not set. */
export const indexIn = (value: unknown, count: number, what: string): number | undefined =>
  isUnset(value) ? undefined : checkIndex(Number(value), count, what);

export function readSupercell({ supercell }: MolViewer): Supercell | 'none' | null {
  if (isUnset(supercell)) return null;
  if (supercell === 'none') return supercell;
  const counts = String(supercell)
    .trim()
    .split(/[\s,x×]+/)
    .map(Number);
  const all = counts.length === 1 ? [counts[0], counts[0], counts[0]] : counts;
  if (all.length !== 3)
    refuseAttribute(
      `The supercell ${quote(String(supercell))} is not none, or one or three whole numbers.`,
    );
  return vectorAt(all, 0);
}

/** Undefined for all. */
export function readAltLoc({ altloc }: MolViewer, { atoms }: ModelData): string | undefined {
  if (isUnset(altloc) || altloc === 'all') return undefined;
  const known = atoms.altLocs.values.filter(Boolean);
  if (known.length > 0 && !known.includes(altloc))
    refuseAttribute(
      `There is no alternate location ${quote(altloc)}. The file has ${known.join(', ')}.`,
    );
  return altloc;
}

/** An attribute's text is an address, and not a file's content. */
export function toSource(value: Source): Source {
  if (typeof value !== 'string' || value.includes('\n')) return value;
  if (!URL.canParse(value, document.baseURI)) refuseAttribute(`${quote(value, 80)} is not a URL.`);
  return new URL(value, document.baseURI);
}
