// Writes the made-up files in samples/, for stories and tests. It needs a build first.
import { writeFileSync } from 'node:fs';
import { writeSpectra } from '../dist/lib/core.js';
import { inProject } from './paths.js';

let state = 1;
const uniform = () => (state = (state * 16807) % 2147483647) / 2147483647;
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
const range = (count, valueAt) => Array.from({ length: count }, (_, index) => valueAt(index));
const save = (name, text) => writeFileSync(inProject(`samples/simulated-${name}`), text);
const saveRows = (name, rows) => save(name, `${rows.map((cells) => cells.join()).join('\n')}\n`);

/** Place, absorbance and width of each band, loosely those of an ester. */
// prettier-ignore
const BANDS = [
  [2984, 0.3, 35], [2940, 0.14, 30], [2908, 0.09, 25], [1742, 1.2, 26], [1447, 0.16, 28], [1374, 0.5, 16],
  [1241, 1.1, 38], [1098, 0.15, 14], [1048, 0.7, 20], [938, 0.1, 18], [847, 0.08, 12], [634, 0.1, 12],
];
const wavenumbers = range(1751, (index) => 4000 - 2 * index);
const absorbanceAt = (x) =>
  BANDS.reduce(
    (sum, [place, height, width]) => sum + height / (1 + ((2 * (x - place)) / width) ** 2),
    0.02 + x / 1.2e5,
  );
save(
  'ir.jdx',
  await writeSpectra({
    kind: 'ir',
    title: 'An ester, simulated',
    xUnit: '1/CM',
    yUnit: 'TRANSMITTANCE',
    x: wavenumbers,
    y: wavenumbers.map((x) => Number((100 * 10 ** -absorbanceAt(x) + 0.1 * normal()).toFixed(2))),
  }),
);

/** Shift, protons, and the heights of the lines, after ethyl acetate. */
// prettier-ignore
const MULTIPLETS = [[4.12, 2, [1, 3, 3, 1]], [2.05, 3, [1]], [1.26, 3, [1, 2, 1]]];
const [FREQUENCY_MHZ, COUPLING_HZ, HALF_WIDTH_HZ] = [90, 7.1, 0.6];
const lines = MULTIPLETS.flatMap(([shift, protons, heights]) =>
  heights.map((height, line) => ({
    place: shift * FREQUENCY_MHZ + COUPLING_HZ * (line - (heights.length - 1) / 2),
    size: (protons * height) / heights.reduce((sum, part) => sum + part),
  })),
);
const shifts = range(3001, (index) => (3000 - index) / 500);
const intensityAt = (shift) =>
  lines.reduce(
    (sum, { place, size }) =>
      sum + size / (1 + ((shift * FREQUENCY_MHZ - place) / HALF_WIDTH_HZ) ** 2),
    0,
  );
save(
  'nmr.jdx',
  await writeSpectra({
    kind: 'nmr',
    title: 'An unknown, simulated',
    xUnit: 'PPM',
    x: shifts,
    y: shifts.map((shift) => Math.round(1000 * intensityAt(shift))),
    metadata: { '.OBSERVE NUCLEUS': '^1H', '.OBSERVE FREQUENCY': String(FREQUENCY_MHZ) },
  }),
);

const band = (x, place, width) => Math.exp(-(((x - place) / width) ** 2));
const SHARES = [0, 0.25, 0.5, 0.75, 1];
saveRows('uv.csv', [
  ['Wavelength (nm)', ...SHARES.map((share) => `Absorbance at pH ${6 + 2 * share}`)],
  ...range(176, (index) => {
    const x = 350 + 2 * index;
    return [
      x,
      ...SHARES.map((share) =>
        ((1 - share) * 0.55 * band(x, 432, 52) + share * 1.1 * band(x, 560, 42)).toFixed(4),
      ),
    ];
  }),
]);

const SITES = { Floodplain: [22, 25, 53], Dune: [7, 79, 14], Till: [34, 37, 29] };
const samples = Object.entries(SITES).flatMap(([site, middle]) =>
  range(25, () => {
    const amounts = middle.map((amount) => amount * Math.exp(0.25 * normal()));
    const [clay, sand, silt] = amounts.map(
      (amount) => (100 * amount) / (amounts[0] + amounts[1] + amounts[2]),
    );
    return [
      ...[clay, sand, silt].map((share) => share.toFixed(1)),
      (0.08 + 0.004 * clay + 0.002 * silt).toFixed(3),
      site,
    ];
  }),
);
saveRows('soil.csv', [['clay', 'sand', 'silt', 'water held', 'site'], ...samples]);
saveRows('lavas.csv', [
  ['', 'Alkalis', 'Iron', 'Magnesium'],
  ...range(30, (index) => [
    index + 1,
    ...[8 + 2 * index, 40 + 2.2 * index - 0.085 * index ** 2, 52 * Math.exp(-index / 10)].map(
      (amount) => (amount * Math.exp(0.06 * normal())).toFixed(1),
    ),
  ]),
]);
