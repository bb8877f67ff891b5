import type { Source } from '../../core/io/source.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import { resolveUrl } from './resolve-url.js';

export function refuseAttribute(message: string): never {
  throw new LabtagsError('invalid-argument', message);
}

export const isUnset = (value: unknown): value is null | undefined | '' =>
  value === null || value === undefined || value === '';

/** An attribute's text is an address, and not a file's content. */
export function toSource(value: Source): Source {
  return typeof value !== 'string' || value.includes('\n') ? value : resolveUrl(value);
}
