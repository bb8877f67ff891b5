import { METHOD_NAMES } from '../../../core/forcefield/method-names.js';
import { checkSpectra } from '../../../core/model/check-spectrum.js';
import { nameOrbital } from '../../../core/quantum/fields/orbital-names.js';
import { QUANTUM_METHODS } from '../../../core/quantum/models.js';
import { oneOf } from '../../../core/runtime/errors.js';
import { translate } from '../../../core/runtime/strings.js';
import { electronicStructure } from '../../../core/tasks/electronic-structure.js';
import type { Predictor } from './prediction.js';

export const predictStates: Predictor = async (structure, settings, progress) => {
  const method = oneOf(settings.method || 'gfn2', QUANTUM_METHODS, 'method with orbitals');
  const { densityOfStates, orbitalEnergies, occupations, homo, warnings } =
    await electronicStructure(structure, { method, ...progress });
  const features = Array.from(orbitalEnergies, (x, at) => {
    const name = nameOrbital(at, homo + 1);
    return {
      x,
      intensity: occupations[at],
      label: `${name}, ${x.toFixed(2)} eV`,
      atoms: [],
      orbitals: [`${method}:${name.toLowerCase()}`],
    };
  });
  const frontier = features
    .slice(Math.max(homo, 0), homo + 2)
    .map(({ label }) => label.replace(',', ''));
  const writeNote = (): string =>
    `${translate('Levels of {method}, which may be some eV from measured energies.', { method: METHOD_NAMES[method] })} ${frontier.join(', ')}.`;
  const { energies: x, total, byElement } = densityOfStates;
  const spectra = checkSpectra(
    Object.entries({ [translate('Total')]: total, ...byElement }).map(([title, y]) => ({
      title,
      x,
      y,
      xUnit: 'eV',
      yUnit: 'States per eV',
      warnings,
    })),
  );
  return () => ({ note: writeNote(), structure, spectra, features, reach: 0.5 });
};
