import { METHOD_NAMES } from '../../../core/forcefield/method-names.js';
import { checkSpectra } from '../../../core/model/check-spectrum.js';
import { QUANTUM_METHODS } from '../../../core/quantum/models.js';
import { EV_NANOMETERS } from '../../../core/quantum/units.js';
import { oneOf } from '../../../core/runtime/errors.js';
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

export const predictUltraviolet: Predictor = async (structure, settings, progress) => {
  const method = oneOf(settings.method || 'gfn2', QUANTUM_METHODS, 'method with orbitals');
  const { transitions, warnings } = await excitations(structure, { method, ...progress });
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
      .flatMap(({ label }) => label.split(' → ').map((name) => `${method}:${name.toLowerCase()}`)),
  }));
  return (lineWidth) => {
    const note = translate(
      'Predicted by sTDA on {method} orbitals. A measured maximum is typically {error} eV from the nearest here.',
      { method: METHOD_NAMES[method], error: String(TYPICAL_ERRORS.uvvis[method]) },
    );
    const width = lineWidth || USUAL_WIDTH_EV;
    const energies = transitions.map(({ energy }) => energy);
    const lowest = Math.max(
      Math.min(EV_NANOMETERS / LONGEST_NM, (energies.at(0) ?? Infinity) - 1.2 * width),
      LEAST_EV,
    );
    const areas = features.map(({ intensity }) => intensity * AREA_PER_STRENGTH);
    const { x, y } = spreadLines(energies, areas, { shape: 'gaussian', width }, [
      lowest,
      EV_NANOMETERS / SHORTEST_NM,
    ]);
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
