// The memory that a team's threads share: its counters, and then two slots for each thread.

export const COUNTER_BYTES = 128;

export interface TeamSeat {
  rank: number;
  size: number;
  memory: SharedArrayBuffer;
}

/** A message has three numbers an atom, and up to this many more. */
export const MESSAGE_EXTRAS = 10;

export function createTeamMemory(size: number, atomCount: number): SharedArrayBuffer {
  const length = 3 * atomCount + MESSAGE_EXTRAS;
  return new SharedArrayBuffer(COUNTER_BYTES + 2 * size * length * Float64Array.BYTES_PER_ELEMENT);
}
