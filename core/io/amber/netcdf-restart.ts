// Amber's NetCDF restart, which its programs have written by default since version 16.
import { NetCDFReader } from 'netcdfjs';
import { LabtagsError, messageOf } from '../../runtime/errors.js';
import type { Restart } from './restart.js';

export function scaleFactorOf({ attributes }: { attributes: unknown }): number {
  const named = attributes as { name: string; value: unknown }[];
  return Number(named.find(({ name }) => name === 'scale_factor')?.value ?? 1);
}

function readVariables(bytes: Uint8Array): Restart {
  const file = new NetCDFReader(bytes);
  const convention = file.getAttribute('Conventions');
  if (convention !== 'AMBERRESTART') {
    const found = convention === 'AMBER' ? 'a trajectory' : 'another kind of NetCDF file';
    throw new LabtagsError('wrong-format', `The file is ${found}, not an Amber restart.`);
  }
  const read = (name: string): Float64Array | null => {
    const variable = file.variables.find((candidate) => candidate.name === name);
    if (!variable) return null;
    const factor = scaleFactorOf(variable);
    return Float64Array.from(
      file.getDataVariable(variable).flat(),
      (value) => factor * Number(value),
    );
  };
  const [positions, lengths, angles] = ['coordinates', 'cell_lengths', 'cell_angles'].map(read);
  if (!positions) throw new LabtagsError('parse', 'The restart has no coordinates.');
  return {
    positions,
    velocities: read('velocities'),
    cell: lengths && [...lengths, ...(angles ?? [])],
  };
}

export function readNetcdfRestart(bytes: Uint8Array): Restart {
  try {
    return readVariables(bytes);
  } catch (thrown) {
    if (thrown instanceof LabtagsError) throw thrown;
    throw new LabtagsError(
      'truncated',
      `The NetCDF file is cut off or damaged (${messageOf(thrown)}).`,
    );
  }
}
