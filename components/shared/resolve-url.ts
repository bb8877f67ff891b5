import { LabtagsError, quote } from '../../core/runtime/errors.js';

export function resolveUrl(text: string): URL {
  try {
    return new URL(text, document.baseURI);
  } catch {
    throw new LabtagsError('invalid-argument', `${quote(text, 80)} is not a URL.`);
  }
}
