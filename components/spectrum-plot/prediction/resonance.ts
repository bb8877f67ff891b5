import { checkSpectra } from '../../../core/model/check-spectrum.js';
import { nameLevel, readLevel, type Level } from '../../../core/quantum/level-of-theory.js';
import { AB_INITIO_METHODS, isAbInitio } from '../../../core/quantum/models.js';
import { LabtagsError } from '../../../core/runtime/errors.js';
import { translate } from '../../../core/runtime/strings.js';
import { NUCLEI, type NmrSignal, type Nucleus } from '../../../core/spectroscopy/nmr/multiplets.js';
import { TYPICAL_ERRORS } from '../../../core/spectroscopy/typical-errors.js';
import { predictNmr } from '../../../core/tasks/nmr.js';
import { spreadLines } from './line-shapes.js';
import type { Predictor } from './prediction.js';

const MOST_LISTED_ROUGH = 4;
const USUAL_WIDTH_HZ = 1;
/** Of the usual range. */
const LEAST_MARGIN = 0.03;
/** In ppm. The others are fitted to their signals. */
const USUAL_RANGES: Partial<Record<Nucleus, number[]>> = {
  '1H': [0, 10],
  '2H': [0, 10],
  '13C': [0, 200],
};

function describeSignal({
  nucleus,
  shift,
  uncertainty,
  source,
  atoms,
  multiplet,
  splittings,
}: NmrSignal): string {
  const element = nucleus.replace(/\d+/, '');
  const decimals = element === 'H' ? 2 : Number(element === 'C');
  const doubt = Number.isNaN(uncertainty) ? '' : ` ± ${uncertainty.toFixed(decimals)}`;
  return [
    `δ ${shift.toFixed(decimals)}${doubt}${source === 'rough' ? ` (${translate('rough')})` : ''}`,
    `${atoms.length} ${element}`,
    nucleus === '1H' && multiplet,
    splittings.length > 0 && `J = ${splittings.map((j) => j.toFixed(1)).join(', ')} Hz`,
  ]
    .filter(Boolean)
    .join(', ');
}

function noteOnLevel(level: Level, signals: NmrSignal[]): string {
  const error = signals.find(({ uncertainty }) => uncertainty > 0)?.uncertainty;
  const hasUnknown = signals.some(({ uncertainty }) => Number.isNaN(uncertainty));
  return [
    translate('GIAO shifts by {method} for one conformer in a vacuum, against TMS.', {
      method: nameLevel(level),
    }),
    error
      ? translate('Shifts are typically {error} ppm off.', { error })
      : translate('Its error against measurements is not known.'),
    error && hasUnknown && translate('In solution, OH and NH may be some ppm higher.'),
  ]
    .filter(Boolean)
    .join(' ');
}

function noteOnModel(nucleus: Nucleus, signals: NmrSignal[]): string {
  const error = TYPICAL_ERRORS.nmr[nucleus];
  if (!error)
    return translate(
      'Rough: only a typical shift for each kind of atom, which may be {error} ppm off.',
      { error: Math.max(...signals.map(({ uncertainty }) => uncertainty)) },
    );
  const rough = signals
    .filter(({ source }) => source === 'rough')
    .map(({ shift }) => shift.toFixed(1));
  return [
    translate('Predicted by a model fitted to nmrshiftdb2.'),
    translate('Shifts are typically {error} ppm off.', { error }),
    rough.length > 0 &&
      (rough.length > MOST_LISTED_ROUGH
        ? translate('Only rough: {count} signals.', { count: rough.length })
        : translate('Only rough: δ {shifts}.', { shifts: rough.join(', ') })),
  ]
    .filter(Boolean)
    .join(' ');
}

export const predictResonance =
  (nucleus: Nucleus): Predictor =>
  async (molecule, settings, progress) => {
    const { frequency, method } = settings;
    // A method that was set for another kind of spectrum leaves the fitted model in place.
    const level = isAbInitio(method.split('/')[0])
      ? readLevel(settings, AB_INITIO_METHODS, 'method')
      : undefined;
    if (level && !(nucleus in USUAL_RANGES))
      throw new LabtagsError(
        'unsupported',
        `Shifts by ${nameLevel(level)} are against TMS, which has no ${nucleus}. Unset method.`,
      );
    const isSplit = nucleus === '1H';
    const {
      structure,
      signals: all,
      shifts,
      warnings,
    } = await predictNmr(molecule, {
      ...level,
      frequency,
      conformers: isSplit ? undefined : 0,
      ...progress,
    });
    const signals = all.filter((signal) => signal.nucleus === nucleus);
    const [element, percentage] = NUCLEI[nucleus];
    const unknownCount = structure.firstModel.atoms.elements.filter(
      (own, atom) => own === element && Number.isNaN(shifts[atom]),
    ).length;
    if (signals.length === 0)
      throw new LabtagsError(
        'empty',
        unknownCount > 0
          ? `No ${nucleus} shift is known for atoms like this molecule's.`
          : `The molecule has no ${nucleus}.`,
      );
    const features = signals.map((signal) => ({
      x: signal.shift,
      intensity: signal.atoms.length,
      label: describeSignal(signal),
      atoms: signal.atoms,
      isRough: signal.source === 'rough',
    }));

    const [, usualEnd = 0] = USUAL_RANGES[nucleus] ?? [];
    const margin = Math.max(
      LEAST_MARGIN * usualEnd,
      ...signals.map(({ uncertainty }) => (uncertainty || 0) * (usualEnd ? 0.5 : 3)),
    );
    const ends = [
      ...(USUAL_RANGES[nucleus] ?? []),
      ...signals.flatMap(({ shift }) => [shift - margin, shift + margin]),
    ];
    const range = [Math.min(...ends), Math.max(...ends)];
    const ownFrequency = (frequency * percentage) / 100;
    const lines = signals.flatMap((signal) => signal.lines);
    return (lineWidth) => {
      const note = [
        level ? noteOnLevel(level, signals) : noteOnModel(nucleus, signals),
        isSplit && translate('First-order multiplets at {frequency} MHz.', { frequency }),
        unknownCount > 0 &&
          translate('Atoms with no shift are missing: {count}.', { count: unknownCount }),
      ]
        .filter(Boolean)
        .join(' ');
      const width =
        isSplit || lineWidth
          ? (lineWidth || USUAL_WIDTH_HZ) / ownFrequency
          : (range[1] - range[0]) / 2000;
      const { x, y } = spreadLines(
        lines.map(({ ppm }) => ppm),
        lines.map(({ intensity }) => intensity),
        { shape: 'lorentzian', width },
        range,
      );
      const metadata = {
        '.OBSERVE NUCLEUS': `^${nucleus}`,
        '.OBSERVE FREQUENCY': String(ownFrequency),
      };
      const spectra = checkSpectra({ kind: 'nmr', x, ppm: x, y, xUnit: 'ppm', metadata, warnings });
      return { note, structure, spectra, features, reach: (range[1] - range[0]) / 60 };
    };
  };
