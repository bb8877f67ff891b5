export type SecondaryClass = 'helix' | 'sheet' | 'loop';

/** Reduces a DSSP letter to the three classes that are drawn and selected. */
export function secondaryClassOf(code: string): SecondaryClass {
  if (code === 'H' || code === 'G' || code === 'I') return 'helix';
  return code === 'E' ? 'sheet' : 'loop';
}
