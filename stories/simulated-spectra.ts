// Made-up spectra, shaped like real ones.
import type { SpectrumInput } from '../core/index.js';
import { column, normal, uniform } from './simulated.js';

const FREQUENCY_MHZ = 400;
const [CARRIER_PPM, WIDTH_PPM, POINTS] = [4.5, 11, 16_384];
const COUPLING_HZ = 7.1;

/** Shift, protons, and the heights of the lines, after ethyl acetate in chloroform. */
const MULTIPLETS: [number, number, number[]][] = [
  [7.26, 0.15, [1]],
  [4.12, 2, [1, 3, 3, 1]],
  [2.05, 3, [1]],
  [1.26, 3, [1, 2, 1]],
  [0, 0.3, [1]],
];

export function protonFid(): SpectrumInput {
  const lines = MULTIPLETS.flatMap(([shift, protons, heights]) =>
    heights.map((height, line) => ({
      hertz:
        (shift - CARRIER_PPM) * FREQUENCY_MHZ + COUPLING_HZ * (line - (heights.length - 1) / 2),
      size: (protons * height) / heights.reduce((sum, part) => sum + part),
    })),
  );
  const x = column(POINTS, (point) => point / (WIDTH_PPM * FREQUENCY_MHZ));
  const part = (wave: (angle: number) => number): Float64Array =>
    x.map((time) =>
      lines.reduce(
        (sum, { hertz, size }) =>
          sum + size * wave(2 * Math.PI * hertz * time + 1) * Math.exp(-2.5 * time),
        0.01 * normal(),
      ),
    );
  const metadata = {
    '.OBSERVE FREQUENCY': String(FREQUENCY_MHZ),
    '.OBSERVE NUCLEUS': '^1H',
    $OFFSET: String(CARRIER_PPM + WIDTH_PPM / 2),
  };
  return {
    kind: 'nmr',
    title: 'An ethyl ester, from a simulated FID',
    xUnit: 'SECONDS',
    x,
    y: part(Math.cos),
    imaginary: part(Math.sin),
    metadata,
  };
}

export function ramanWithFluorescence(): SpectrumInput {
  const bands = [
    [620, 120],
    [795, 150],
    [1001, 1000],
    [1031, 280],
    [1155, 110],
    [1450, 70],
    [1602, 260],
    [2904, 170],
    [3054, 520],
  ];
  const x = column(1600, (point) => 200 + 2 * point);
  const glow = (shift: number): number => 900 * Math.exp(-(((shift - 1500) / 1500) ** 2));
  const y = x.map((shift) =>
    bands.reduce(
      (sum, [place, height]) => sum + height / (1 + ((shift - place) / 6) ** 2),
      glow(shift) + 6 * normal(),
    ),
  );
  return { kind: 'raman', title: 'A polymer, simulated', x, y };
}

export const massSpectrum = (): SpectrumInput => ({
  kind: 'ms',
  title: 'An aromatic ketone, made up',
  isSticks: true,
  yUnit: 'Relative abundance',
  x: [15, 27, 39, 43, 50, 51, 52, 63, 74, 77, 78, 91, 105, 106, 120, 121],
  y: [2, 3, 5, 18, 11, 30, 3, 3, 4, 80, 9, 2, 100, 8, 30, 3],
});

export const excitations = (): SpectrumInput => ({
  kind: 'uvvis',
  title: 'Made-up excitations',
  isSticks: true,
  xUnit: 'eV',
  yUnit: 'Oscillator strength',
  x: [3.1, 3.9, 4.15, 4.8, 5.5, 5.65],
  y: [0.05, 0.62, 0.2, 0.11, 0.34, 0.4],
});

export function sequencingTrace(): SpectrumInput {
  const [count, spacing, channelOrder] = [300, 12, 'GATC'];
  const bases = Array.from({ length: count }, () => ({
    channel: Math.floor(4 * uniform()),
    height: 500 + 700 * uniform(),
  }));
  const x = column((count + 1) * spacing, (scan) => scan);
  const channels = [0, 1, 2, 3].map((channel) =>
    x.map((scan) =>
      bases.reduce(
        (sum, base, at) =>
          sum +
          (base.channel === channel ? base.height : 20) *
            Math.exp(-(((scan - (at + 1) * spacing) / (3.2 + at / 150)) ** 2)),
        0,
      ),
    ),
  );
  return {
    kind: 'trace',
    title: 'A simulated read',
    x,
    y: channels[0],
    channels,
    channelOrder,
    sequence: bases.map(({ channel }) => channelOrder[channel]).join(''),
    peakPositions: Uint32Array.from(bases, (_, at) => (at + 1) * spacing),
    qualities: Uint8Array.from(bases, (_, at) => Math.min(5 + 2 * at, 60 - at / 8) - 5 * uniform()),
  };
}
