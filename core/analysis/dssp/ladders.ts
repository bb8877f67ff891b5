import { isUnbroken, type Peptide } from './backbone.js';

/** Consecutive bridges between two strands; `lower` is the strand that comes first. */
export interface Ladder {
  isParallel: boolean;
  bridgeCount: number;
  lower: { first: number; last: number };
  upper: { first: number; last: number };
}

/** A bulge leaves at most one extra residue on one strand and four on the other. */
const SHORT_BULGE_STEP = 2;
const LONG_BULGE_STEP = 5;

/** Every bridge has one of its hydrogen bonds within a residue of both its ends. */
function candidatePairs(acceptors: number[][]): [number, number][] {
  const count = acceptors.length;
  const keys = new Set<number>();
  for (const [donor, partners] of acceptors.entries()) {
    for (const acceptor of partners) {
      const nearby = [
        [donor, acceptor],
        [donor - 1, acceptor],
        [donor - 1, acceptor + 1],
      ];
      for (const [a, b] of nearby) {
        if (Math.abs(a - b) >= 3) keys.add(Math.min(a, b) * (count + 1) + Math.max(a, b));
      }
    }
  }
  return [...keys]
    .sort((a, b) => a - b)
    .map((key) => [Math.floor(key / (count + 1)), key % (count + 1)]);
}

function findPlainLadders(peptides: Peptide[], acceptors: number[][]): Ladder[] {
  const donates = (donor: number, acceptor: number): boolean => acceptors[donor].includes(acceptor);
  const ladders: Ladder[] = [];
  const byNextBridge = new Map<string, Ladder>();

  for (const [i, j] of candidatePairs(acceptors)) {
    if (!isUnbroken(peptides, i - 1, i + 1) || !isUnbroken(peptides, j - 1, j + 1)) continue;
    const isParallel =
      (donates(i + 1, j) && donates(j, i - 1)) || (donates(j + 1, i) && donates(i, j - 1));
    const isAntiparallel =
      (donates(i + 1, j - 1) && donates(j + 1, i - 1)) || (donates(j, i) && donates(i, j));
    if (!isParallel && !isAntiparallel) continue;

    let ladder = byNextBridge.get(`${isParallel} ${i} ${j}`);
    if (!ladder) {
      ladder = {
        isParallel,
        bridgeCount: 0,
        lower: { first: i, last: i },
        upper: { first: j, last: j },
      };
      ladders.push(ladder);
    }
    ladder.bridgeCount++;
    ladder.lower.last = i;
    ladder.upper[isParallel ? 'last' : 'first'] = j;
    byNextBridge.set(`${isParallel} ${i + 1} ${isParallel ? j + 1 : j - 1}`, ladder);
  }
  return ladders;
}

function isBulgeBetween(peptides: Peptide[], earlier: Ladder, later: Ladder): boolean {
  if (earlier.isParallel !== later.isParallel) return false;
  const [before, after] = earlier.isParallel
    ? [earlier.upper, later.upper]
    : [later.upper, earlier.upper];
  const lowerStep = later.lower.first - earlier.lower.last;
  const upperStep = after.first - before.last;
  return (
    lowerStep > 0 &&
    upperStep >= 0 &&
    Math.min(lowerStep, upperStep) <= SHORT_BULGE_STEP &&
    Math.max(lowerStep, upperStep) <= LONG_BULGE_STEP &&
    isUnbroken(peptides, earlier.lower.first, later.lower.last) &&
    isUnbroken(peptides, before.first, after.last)
  );
}

/** The β ladders, with those that a bulge links joined into one. */
export function findLadders(peptides: Peptide[], acceptors: number[][]): Ladder[] {
  const ladders = findPlainLadders(peptides, acceptors);
  const absorbed = new Set<Ladder>();
  for (const [index, ladder] of ladders.entries()) {
    if (absorbed.has(ladder)) continue;
    for (let other = index + 1; other < ladders.length; other++) {
      const later = ladders[other];
      if (later.lower.first - ladder.lower.last > LONG_BULGE_STEP) break;
      if (absorbed.has(later) || !isBulgeBetween(peptides, ladder, later)) continue;
      ladder.bridgeCount += later.bridgeCount;
      ladder.lower.last = later.lower.last;
      ladder.upper.first = Math.min(ladder.upper.first, later.upper.first);
      ladder.upper.last = Math.max(ladder.upper.last, later.upper.last);
      absorbed.add(later);
    }
  }
  return ladders.filter((ladder) => !absorbed.has(ladder));
}
