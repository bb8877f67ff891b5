// A structure with no topology, which is run by a method or by a force field.
import type { LoadedSystem } from '../dynamics/create-setup.js';
import type { Settings, SimulationOptions } from '../dynamics/options.js';
import type { FileRequest } from '../io/source.js';
import { withOneModel } from '../model/columns.js';
import type { Structure } from '../model/structure.js';
import { LabtagsError } from '../runtime/errors.js';
import { fetchParameters } from './fetch-files.js';
import { readMethodParameters } from './method-parameters.js';
import { quantumSettingsOf, requestOf } from './molecule-request.js';
import type { SimulationThread } from './simulation-thread.js';

/** `fetchedParameters` take the place of the options' own. */
export async function readAlone(
  structure: Structure,
  options: SimulationOptions,
  fetchedParameters: FileRequest[] | undefined,
  settings: Settings,
  starting: Promise<SimulationThread>,
): Promise<LoadedSystem> {
  const { method, basis, forceField, parameters, signal, onProgress } = options;
  const ligands = [options.ligand ?? []].flat();
  const { model } = requestOf(structure);
  const data = withOneModel(structure.data, model);
  if (method) {
    if (ligands.length > 0 || forceField)
      throw new LabtagsError('invalid-argument', 'A method takes no force field or ligand.');
    const request = {
      data,
      method: {
        method,
        basis,
        parameters: await readMethodParameters(method, parameters, signal),
        ...quantumSettingsOf(structure, options),
      },
      settings,
    };
    return (await starting).run('readMolecule', request, { signal });
  }
  const request = {
    data,
    // A framework's proxy of a list cannot be sent to a worker.
    forceField: [forceField ?? []].flat().join(),
    parameters: fetchedParameters ?? (await fetchParameters(parameters, signal)),
    ligands:
      ligands.length > 0
        ? await (await import('./read-ligands.js')).readLigands(ligands, signal)
        : [],
    settings,
  };
  return (await starting).run('readStructure', request, { signal, onProgress });
}
