// The many spellings of the units that spectra come in.

const X_SPELLINGS = {
  'cm-1': /1\/cm|cm\^?\{?[-−⁻][1¹]|^cm1$|wave ?numbers?|raman ?shift|kaysers?/i,
  nm: /\bnm\b|nanomet/i,
  um: /\b[uµμ]m\b|^[µμ]m|\([µμ]m|microm|micron/i,
  eV: /\bev\b|electron ?volt/i,
  ppm: /\bppm\b/i,
  THz: /\bthz\b/i,
  Hz: /\bhz\b|hertz/i,
  'm/z': /m\/[ze]|\bmz\b|thomp?son|\bamu\b|dalton|mass/i,
  s: /^(s|sec|seconds?)$/i,
};

export type XUnit = keyof typeof X_SPELLINGS;
/** `T` may be a fraction or a percentage: files call both TRANSMITTANCE. */
export type YUnit = 'A' | 'T' | '%T';

export function xUnitOf(spelling: string | null | undefined): XUnit | undefined {
  return (Object.keys(X_SPELLINGS) as XUnit[]).find((unit) =>
    X_SPELLINGS[unit].test(spelling?.trim() ?? ''),
  );
}

export function yUnitOf(spelling: string | null | undefined): YUnit | undefined {
  const text = spelling?.trim() ?? '';
  if (/^(% ?T|T ?\(?%\)?)$/i.test(text) || (/transmi/i.test(text) && /%|percent/i.test(text)))
    return '%T';
  if (/^T$|transmi/i.test(text)) return 'T';
  return /^(A|AU|OD|abs\.?)$|absorbance|optical density/i.test(text) ? 'A' : undefined;
}
