export const ANGSTROM_PER_NM = 10;
/** Of the nine numbers of a box, as places in its edges a, b and c. */
export const BOX_ORDER = [0, 4, 8, 1, 2, 3, 5, 6, 7];
