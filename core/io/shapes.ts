// Checks decoded data, such as MessagePack's, against the layout that its reader counts on.

/** A test, a list whose members all have one shape, or an object with these members. */
export type Shape = ((value: unknown) => boolean) | [Shape] | { [key: string]: Shape };

export const isText = (value: unknown): boolean => typeof value === 'string';
export const isNumber = (value: unknown): boolean => Number.isFinite(value);

export const isWholeFrom =
  (least: number, most = Number.MAX_SAFE_INTEGER) =>
  (value: unknown): boolean =>
    Number.isInteger(value) && (value as number) >= least && (value as number) <= most;

export const optional =
  (shape: Shape) =>
  (value: unknown): boolean =>
    value === null || value === undefined || findMisfit(value, shape) === undefined;

export const exactly =
  (count: number, shape: Shape) =>
  (value: unknown): boolean =>
    findMisfit(value, [shape]) === undefined && (value as unknown[]).length === count;

/** The keys that lead to the first part that does not fit, if there is one. */
export function findMisfit(value: unknown, shape: Shape): string[] | undefined {
  if (typeof shape === 'function') return shape(value) ? undefined : [];
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(shape) !== Array.isArray(value)) return [];

  const members = value as Record<string, unknown>;
  const keys = Array.isArray(value) ? value.keys() : Object.keys(shape);
  for (const key of keys) {
    const misfit = findMisfit(members[key], Array.isArray(shape) ? shape[0] : shape[key]);
    if (misfit) return [String(key), ...misfit];
  }
  return undefined;
}
