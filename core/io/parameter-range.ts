/** Far beyond any force field's numbers, yet small enough that a twelfth power does not overflow. */
const LARGEST_PARAMETER = 1e20;

export const isParameter = (value: number): boolean => Math.abs(value) <= LARGEST_PARAMETER;
