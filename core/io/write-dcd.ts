// CHARMM's DCD, as NAMD and OpenMM write it: little-endian Fortran records.

export const AKMA_TIME_PS = 0.04888821;
/** What NAMD, OpenMM and the like give as their version of CHARMM. */
export const IMITATED_CHARMM_VERSION = 24;
const TITLE_LENGTH = 80;

export interface DcdFrame {
  positions: ArrayLike<number>;
  /** Three lengths and three angles. */
  cell: readonly number[] | null;
}

export interface DcdTiming {
  firstStep: number;
  stepsPerFrame: number;
  timeStepPs: number;
}

type Part = ArrayBufferView<ArrayBuffer>;

function record(...parts: Part[]): Part[] {
  const size = Int32Array.of(parts.reduce((sum, { byteLength }) => sum + byteLength, 0));
  return [size, ...parts, size];
}

function frameRecords({ positions, cell }: DcdFrame): Part[] {
  const axes = [0, 1, 2].flatMap((axis) => {
    const values = new Float32Array(positions.length / 3);
    for (let atom = 0; atom < values.length; atom++) values[atom] = positions[3 * atom + axis];
    return record(values);
  });
  if (!cell) return axes;
  const [a, b, c, ...angles] = cell;
  // Written as a sine, so that a right angle is exactly zero.
  const [alpha, beta, gamma] = angles.map((degrees) => Math.sin(((90 - degrees) * Math.PI) / 180));
  return [...record(Float64Array.of(a, gamma, b, beta, alpha, c)), ...axes];
}

/** There must be at least one frame. */
export async function writeDcd(
  frames: readonly DcdFrame[],
  { firstStep, stepsPerFrame, timeStepPs }: DcdTiming,
  pause: () => Promise<void>,
): Promise<Blob> {
  const encoder = new TextEncoder();
  const control = new Int32Array(20);
  control.set([
    frames.length,
    firstStep,
    stepsPerFrame,
    firstStep + (frames.length - 1) * stepsPerFrame,
  ]);
  new Float32Array(control.buffer)[9] = timeStepPs / AKMA_TIME_PS;
  control[10] = frames[0].cell ? 1 : 0;
  control[19] = IMITATED_CHARMM_VERSION;
  const parts: BlobPart[] = [
    ...record(encoder.encode('CORD'), control),
    ...record(Int32Array.of(1), encoder.encode('Written by labtags'.padEnd(TITLE_LENGTH))),
    ...record(Int32Array.of(frames[0].positions.length / 3)),
  ];
  for (const frame of frames) {
    parts.push(new Blob(frameRecords(frame)));
    await pause();
  }
  return new Blob(parts, { type: 'chemical/x-dcd' });
}
