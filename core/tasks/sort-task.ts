import { sortOrder } from '../math/sort-order.js';

export const sortValues = (values: ArrayLike<number>): Promise<Uint32Array> =>
  Promise.resolve(sortOrder(values));
