import { checkSpectra } from '../../../core/model/check-spectrum.js';
import { nameOrbital } from '../../../core/quantum/fields/orbital-names.js';
import { keyOfLevel, nameLevel, readLevel } from '../../../core/quantum/level-of-theory.js';
import { QUANTUM_METHODS } from '../../../core/quantum/models.js';
import { translate } from '../../../core/runtime/strings.js';
import { electronicStructure } from '../../../core/tasks/electronic-structure.js';
import type { Predictor } from './prediction.js';

/** The cores' levels would squeeze the rest into a corner of the plot. */
const DEEPEST_VALENCE_EV = -55;

export const predictStates: Predictor = async (structure, settings, progress) => {
  const level = readLevel(
    { ...settings, method: settings.method || 'gfn2' },
    QUANTUM_METHODS,
    'method with orbitals',
  );
  const { densityOfStates, orbitalEnergies, occupations, homo, warnings } =
    await electronicStructure(structure, { ...level, ...progress });
  const features = Array.from(orbitalEnergies, (x, at) => {
    const name = nameOrbital(at, homo + 1);
    return {
      x,
      intensity: occupations[at],
      label: `${name}, ${x.toFixed(2)} eV`,
      atoms: [],
      orbitals: [`${keyOfLevel(level)}:${name.toLowerCase()}`],
    };
  });
  const frontier = features
    .slice(Math.max(homo, 0), homo + 2)
    .map(({ label }) => label.replace(',', ''));
  const writeNote = (): string =>
    `${translate('Levels of {method}, which may be some eV from measured energies.', { method: nameLevel(level) })} ${frontier.join(', ')}.`;
  const { energies, total, byElement } = densityOfStates;
  const first = level.basis ? energies.findIndex((energy) => energy > DEEPEST_VALENCE_EV) : 0;
  const spectra = checkSpectra(
    Object.entries({ [translate('Total')]: total, ...byElement }).map(([title, y]) => ({
      title,
      x: energies.subarray(first),
      y: y.subarray(first),
      xUnit: 'eV',
      yUnit: 'States per eV',
      warnings,
    })),
  );
  return () => ({ note: writeNote(), structure, spectra, features, reach: 0.5 });
};
