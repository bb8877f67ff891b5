export const ARROW_KEYS: Partial<Record<string, [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** To the next datum or atom, and to the previous one. */
export const stepOfKey = ({ key }: KeyboardEvent): number =>
  ({ n: 1, p: -1 })[key.toLowerCase()] ?? 0;

/** A step waits for code that loads on first use, and the key after it must not overtake it. */
export function afterStep(step: Promise<unknown> | undefined, act: () => void): void {
  if (step) step.then(act, act);
  else act();
}

/** These keys are the browser's or the page's to handle. */
export const hasCommandKey = (event: KeyboardEvent): boolean =>
  event.ctrlKey || event.metaKey || event.altKey;
