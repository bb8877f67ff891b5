import { waitUntil } from '@open-wc/testing';

export const eventually = (predicate, message) =>
  waitUntil(predicate, message, { timeout: 20_000 });

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** The error that a promise rejects with. Fails if it resolves. */
export function rejection(promise) {
  return promise.then(
    () => Promise.reject(new Error('Expected a rejection.')),
    (error) => error,
  );
}

/** An array that fills with the target's events of one type. */
export function recordEvents(target, type) {
  const events = [];
  target.addEventListener(type, (event) => events.push(event));
  return events;
}
