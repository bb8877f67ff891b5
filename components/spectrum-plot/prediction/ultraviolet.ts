import { checkSpectra } from '../../../core/model/check-spectrum.js';
import {
  keyOfLevel,
  nameLevel,
  readLevel,
  type Level,
} from '../../../core/quantum/level-of-theory.js';
import { QUANTUM_METHODS } from '../../../core/quantum/models.js';
import { EV_NANOMETERS } from '../../../core/quantum/units.js';
import { translate } from '../../../core/runtime/strings.js';
import { TYPICAL_ERRORS } from '../../../core/spectroscopy/typical-errors.js';
import { excitations } from '../../../core/tasks/electronic-structure.js';
import { MOLAR_ABSORPTIVITY, spreadLines } from './line-shapes.js';
import type { Predictor } from './prediction.js';

const USUAL_WIDTH_EV = 0.5;
const SHORTEST_NM = 180;
/** The long end is at least this. */
const LONGEST_NM = 400;
const REACH_NM = 60;
const LEAST_EV = 0.3;
/** The area under ε against the energy in eV, for an oscillator strength of 1. */
const AREA_PER_STRENGTH = 28_707;

function noteOn(level: Level, count: number): string {
  const method = nameLevel(level);
  const error = TYPICAL_ERRORS.uvvis[keyOfLevel(level)];
  const isCis = level.method === 'hf' || level.method === 'hf-3c';
  return [
    level.basis
      ? translate('The lowest {count} singlets by {model} on {method} orbitals.', {
          count,
          model: isCis ? 'CIS' : 'TDA',
          method,
        })
      : translate('Predicted by sTDA on {method} orbitals.', { method }),
    error
      ? translate('A measured maximum is typically {error} eV from the nearest here.', { error })
      : translate(
          isCis
            ? 'In so small a basis, they may be some eV too high.'
            : 'Its error against measurements is not known.',
        ),
  ].join(' ');
}

export const predictUltraviolet: Predictor = async (structure, settings, progress) => {
  const level = readLevel(
    { ...settings, method: settings.method || 'gfn2' },
    QUANTUM_METHODS,
    'method with orbitals',
  );
  const { transitions, warnings } = await excitations(structure, { ...level, ...progress });
  const features = transitions.map(({ wavelength, oscillatorStrength, orbitals }) => ({
    x: wavelength,
    intensity: oscillatorStrength,
    label: [
      `${wavelength.toFixed(0)} nm`,
      `f = ${oscillatorStrength.toFixed(3)}`,
      ...orbitals
        .slice(0, 1)
        .map(({ label, weight }) => `${label} (${(100 * weight).toFixed(0)}%)`),
    ].join(', '),
    atoms: [],
    orbitals: orbitals
      .slice(0, 1)
      .flatMap(({ label }) =>
        label.split(' → ').map((name) => `${keyOfLevel(level)}:${name.toLowerCase()}`),
      ),
  }));
  return (lineWidth) => {
    const note = noteOn(level, transitions.length);
    const width = lineWidth || USUAL_WIDTH_EV;
    const energies = transitions.map(({ energy }) => energy);
    const lowest = Math.max(
      Math.min(EV_NANOMETERS / LONGEST_NM, (energies.at(0) ?? Infinity) - 1.2 * width),
      LEAST_EV,
    );
    // Past the last of a fixed count of states, the curve would lack those that come next.
    const highest =
      level.basis && energies.length > 0
        ? Math.max(...energies) + width / 2
        : EV_NANOMETERS / SHORTEST_NM;
    const areas = features.map(({ intensity }) => intensity * AREA_PER_STRENGTH);
    const { x, y } = spreadLines(energies, areas, { shape: 'gaussian', width }, [lowest, highest]);
    const spectra = checkSpectra({
      x: x.map((energy) => EV_NANOMETERS / energy),
      y,
      kind: 'uvvis',
      xUnit: 'nm',
      yUnit: MOLAR_ABSORPTIVITY,
      warnings,
    });
    return { note, structure, spectra, features, reach: REACH_NM };
  };
};
