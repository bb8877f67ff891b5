import { show as showEmpty } from '../empty.js';

export { prepare } from '../empty.js';

export async function show(container) {
  const clear = await showEmpty(container);
  return { view: clear, append: clear };
}
