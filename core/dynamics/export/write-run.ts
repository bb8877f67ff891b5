import { sum } from '../../math/sum.js';
import { LabtagsError, oneOf } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import type { RunRecord } from '../run-record.js';
import { ExportedSystem } from './exported-system.js';
import { writeGro, writeRestart } from './write-coordinates.js';
import { writeGromacsTopology } from './write-gromacs-topology.js';
import { writeMdp } from './write-mdp.js';
import { writePrmtop } from './write-prmtop.js';

const WRITERS = {
  prmtop: writePrmtop,
  rst7: writeRestart,
  top: writeGromacsTopology,
  gro: writeGro,
  mdp: writeMdp,
};

export type SimulationFormat = keyof typeof WRITERS;

/** What the other program will not do as this run does. */
function listLosses({ origin, setup }: RunRecord, format: SimulationFormat): string[] {
  const charge = Math.round(sum([...setup.system.charges]));
  const losses = [
    ['prmtop', 'top'].includes(format) &&
      (origin.isFrozen.includes(1) || origin.isRestrained.includes(1)) &&
      'The files do not say which atoms are frozen or restrained.',
    format === 'mdp' &&
      setup.solvent === 'implicit' &&
      'GROMACS has no implicit solvent, so it would run this in a vacuum. Solvate it first.',
    format === 'mdp' &&
      setup.ewald &&
      charge !== 0 &&
      `The box has a net charge of ${charge}, so grompp will need -maxwarn 1.`,
  ];
  return losses.filter((loss) => typeof loss === 'string');
}

export async function writeRun(
  { record, format }: { record: RunRecord; format: string },
  checkpoint: Checkpoint,
): Promise<{ text: string; warnings: string[] }> {
  const known = oneOf(format, Object.keys(WRITERS) as SimulationFormat[], 'format');
  if (record.setup.method)
    throw new LabtagsError(
      'unsupported',
      `A run by ${record.setup.method.method} has terms that Amber's and GROMACS's files cannot hold. Run it with the force field GAFF.`,
    );
  return {
    text: await WRITERS[known](new ExportedSystem(record), checkpoint),
    warnings: listLosses(record, known),
  };
}
