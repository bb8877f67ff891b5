export const isOrcaOutput = (head: string): boolean =>
  /\* O {3}R {3}C {3}A \*|^CARTESIAN COORDINATES \(ANGSTROEM\)/m.test(head);
