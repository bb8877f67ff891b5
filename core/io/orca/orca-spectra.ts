import type { Spectrum } from '../../model/spectrum.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { ReadContext } from '../strictness.js';
import { read } from './read-orca.js';

function sticks(
  kind: 'ir' | 'uvvis',
  title: string,
  units: [x: string, y: string],
  lines: number[][],
  warnings: string[],
): Spectrum[] {
  if (lines.length === 0) return [];
  const [x, y] = [0, 1].map((column) => Float64Array.from(lines, (line) => line[column]));
  return [
    {
      kind,
      title,
      x,
      y,
      xUnit: units[0],
      yUnit: units[1],
      isSticks: true,
      metadata: { ORIGIN: 'ORCA' },
      warnings,
    },
  ];
}

/** The computed IR bands and excitations, as sticks. */
export async function readOrcaSpectra(text: string, checkpoint: Checkpoint): Promise<Spectrum[]> {
  const { notes, warnings } = await read(text, new ReadContext(checkpoint));
  const { frequencies = [], irIntensities = [], excitations = [] } = notes.calculation ?? {};
  const imaginaryCount = frequencies.filter((frequency) => frequency < 0).length;
  const bands = frequencies
    .map((frequency, mode) => [frequency, irIntensities[mode]])
    .filter(([frequency, intensity]) => frequency > 0 && intensity >= 0);
  const spectra = [
    ...sticks('ir', 'Computed IR', ['1/CM', 'km/mol'], bands, [
      ...warnings,
      ...(imaginaryCount > 0 ? [`${imaginaryCount} imaginary modes are left out.`] : []),
    ]),
    ...sticks(
      'uvvis',
      'Computed UV-Vis',
      ['eV', 'Oscillator strength'],
      excitations.map(({ energy, oscillatorStrength }) => [energy, oscillatorStrength]),
      warnings,
    ),
  ];
  if (spectra.length > 0) return spectra;
  throw new LabtagsError(
    'empty',
    ['The ORCA output has no IR intensities and no excitations.', ...warnings].join(' '),
  );
}
