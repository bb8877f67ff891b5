import type { LabtagsError } from '../../core/runtime/errors.js';

/** `error` and `detail` are the same object as the tag's `error`. */
export interface LabtagsErrorEvent extends ErrorEvent {
  readonly error: LabtagsError;
  readonly detail: LabtagsError;
}

/** `loaded` runs from 0 to a `total` of 1, over downloading and reading together. */
export interface LabtagsProgressEvent extends ProgressEvent {
  readonly detail: { fraction: number };
}

export interface LabtagsEventMap extends HTMLElementEventMap {
  load: Event;
  error: LabtagsErrorEvent;
  progress: LabtagsProgressEvent;
}

export function errorEvent(error: LabtagsError): LabtagsErrorEvent {
  const event = new ErrorEvent('error', { error, message: error.message, lineno: error.line ?? 0 });
  return Object.assign(event, { detail: error });
}

export function progressEvent(fraction: number): LabtagsProgressEvent {
  const event = new ProgressEvent('progress', { lengthComputable: true });
  // Older browsers round the constructor's `loaded` down to a whole number.
  Object.defineProperties(event, { loaded: { value: fraction }, total: { value: 1 } });
  return Object.assign(event, { detail: { fraction } });
}

/** What the reader does with a tag can be listened for on any ancestor. */
export function interactionEvent<Detail>(
  type: string,
  detail: Detail,
  cancelable = false,
): CustomEvent<Detail> {
  return new CustomEvent(type, { detail, bubbles: true, composed: true, cancelable });
}

/** Gives a tag's `addEventListener` and `removeEventListener` its own event types. */
export type ListenerMethod<Target, Events, Options> = (<Type extends keyof Events & string>(
  type: Type,
  listener: (this: Target, event: Events[Type]) => unknown,
  options?: boolean | Options,
) => void) &
  HTMLElement['addEventListener'];
