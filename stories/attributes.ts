import { nothing } from 'lit';

/** Leaves an attribute out of the story's HTML while it has its default. */
export const ifSet = (value: string | string[]) =>
  value === 'auto' || value === '' ? nothing : String(value);
