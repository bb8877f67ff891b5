import { estimateNoise } from '../analysis/peaks.js';

export interface Complex {
  real: Float64Array;
  imaginary: Float64Array;
}

/** In radians: at the middle of the spectrum, and the change from its first point to its last. */
export type Phase = readonly [zeroOrder: number, firstOrder: number];

const FIRST_ORDER_STEPS = 36;
const MOST_POINTS = 16_384;
/** Breaks a tie towards no first-order turn, which one lone signal cannot fix. */
const FIRST_ORDER_COST = 0.02;

export function applyPhase({ real, imaginary }: Complex, [zeroOrder, firstOrder]: Phase): Complex {
  const angleAt = (index: number): number => zeroOrder + firstOrder * (index / real.length - 0.5);
  return {
    real: real.map(
      (value, at) => value * Math.cos(angleAt(at)) - imaginary[at] * Math.sin(angleAt(at)),
    ),
    imaginary: real.map(
      (value, at) => value * Math.sin(angleAt(at)) + imaginary[at] * Math.cos(angleAt(at)),
    ),
  };
}

function median(values: Float64Array): number {
  return values.toSorted()[values.length >> 1];
}

/** The points that carry signal, about a level baseline, with their places from −0.5 to 0.5. */
function signalOf({ real, imaginary }: Complex) {
  const [realLevel, imaginaryLevel] = [median(real), median(imaginary)];
  const sizes = real.map((value, at) =>
    Math.hypot(value - realLevel, imaginary[at] - imaginaryLevel),
  );
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const least = Math.max(5 * estimateNoise(real), 1e-3 * largest);
  const strong = [...sizes.keys()].filter((at) => sizes[at] > least);
  const stride = Math.ceil(strong.length / MOST_POINTS);
  return strong
    .filter((_, rank) => rank % stride === 0)
    .map((at) => ({
      place: at / real.length - 0.5,
      size: sizes[at] / largest,
      angle: Math.atan2(imaginary[at] - imaginaryLevel, real[at] - realLevel),
    }));
}

/**
 * The phase that leaves the least of the spectrum under its baseline. It takes all signals to be
 * positive, so it is wrong for DEPT and APT spectra.
 */
export function findPhase(spectrum: Complex): Phase {
  const signal = signalOf(spectrum);
  const costOf = ([zeroOrder, firstOrder]: Phase): number => {
    let negativeArea = 0;
    for (const { place, size, angle } of signal)
      negativeArea += size * Math.max(-Math.cos(angle + zeroOrder + firstOrder * place), 0);
    return (
      negativeArea * (1 + FIRST_ORDER_COST * Math.abs(firstOrder)) + 1e-6 * Math.abs(firstOrder)
    );
  };
  const bestOf = (phases: Phase[]): Phase => {
    const costs = phases.map(costOf);
    return phases[costs.indexOf(Math.min(...costs))];
  };
  // For each first order, the sum of the signals points near the zero order that goes with it.
  const withZeroOrder = (firstOrder: number): Phase => {
    const sum = (part: (angle: number) => number): number =>
      signal.reduce(
        (total, { place, size, angle }) => total + size * size * part(angle + firstOrder * place),
        0,
      );
    return [-Math.atan2(sum(Math.sin), sum(Math.cos)), firstOrder];
  };
  let best = bestOf(
    Array.from({ length: 2 * FIRST_ORDER_STEPS + 1 }, (_, step) =>
      withZeroOrder(2 * Math.PI * (step / FIRST_ORDER_STEPS - 1)),
    ),
  );

  // Turning about the signals' own middle keeps the two orders from undoing each other.
  const pivot =
    signal.reduce((sum, { place, size }) => sum + place * size, 0) /
    (signal.reduce((sum, { size }) => sum + size, 0) || 1);
  for (let step = 0.2, tries = 0; step > 2e-4 && tries < 400; tries++) {
    const [zeroOrder, firstOrder] = best;
    const moves = [step, -step].flatMap((move): Phase[] => [
      [zeroOrder + move, firstOrder],
      [zeroOrder - 4 * move * pivot, firstOrder + 4 * move],
    ]);
    const next = bestOf([best, ...moves]);
    if (next === best) step /= 2;
    best = next;
  }
  return best;
}
