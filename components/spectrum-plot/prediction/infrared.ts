import { checkLevel, isQuantum } from '../../../core/forcefield/methods.js';
import { checkSpectra } from '../../../core/model/check-spectrum.js';
import { keyOfLevel, nameLevel } from '../../../core/quantum/level-of-theory.js';
import { translate } from '../../../core/runtime/strings.js';
import { TYPICAL_ERRORS } from '../../../core/spectroscopy/typical-errors.js';
import { vibrations } from '../../../core/tasks/vibrations.js';
import { MOLAR_ABSORPTIVITY, spreadLines } from './line-shapes.js';
import type { Predictor } from './prediction.js';

const USUAL_WIDTH = 20;
const RANGE = [400, 4000];
/** The area under ε against the wavenumber, for 1 km/mol. */
const AREA_PER_INTENSITY = 100 / Math.LN10;

export const predictInfrared: Predictor = async (molecule, settings, progress) => {
  const level = checkLevel({ ...settings, method: settings.method || 'gfn2' });
  const { method } = level;
  const { frequencies, intensities, modes, assignments, structure, warnings } = await vibrations(
    molecule,
    { ...level, ...progress },
  );
  const features = Array.from(frequencies, (x, at) => ({
    x,
    intensity: intensities[at],
    label: `${x.toFixed(0)} cm⁻¹, ${assignments[at].label}, ${intensities[at].toFixed(0)} km/mol`,
    atoms: assignments[at].atoms,
    mode: modes[at],
  })).filter(({ x }) => x > 0);
  const error = TYPICAL_ERRORS.ir[keyOfLevel(level)];
  return (lineWidth) => {
    const note = [
      translate(
        isQuantum(method)
          ? 'Predicted by {method}, harmonic and unscaled.'
          : 'A rough preview by {method}, harmonic and unscaled.',
        { method: nameLevel(level) },
      ),
      error
        ? translate('A strong measured band is typically {error} cm⁻¹ from the nearest here.', {
            error,
          })
        : translate(
            level.basis
              ? 'Its error against measurements is not known.'
              : 'It is not fit for vibrations.',
          ),
    ].join(' ');
    const width = lineWidth || USUAL_WIDTH;
    const places = features.map(({ x }) => x);
    const range = [
      places.some((x) => x > RANGE[0]) ? RANGE[0] : 0,
      Math.max(RANGE[1], ...places.map((x) => x + 5 * width)),
    ];
    const curve = spreadLines(
      places,
      features.map(({ intensity }) => intensity * AREA_PER_INTENSITY),
      { shape: 'lorentzian', width },
      range,
    );
    const spectra = checkSpectra({
      ...curve,
      kind: 'ir',
      xUnit: 'cm-1',
      yUnit: MOLAR_ABSORPTIVITY,
      warnings,
    });
    return { note, structure, spectra, features, reach: 2 * Math.max(width, USUAL_WIDTH) };
  };
};
