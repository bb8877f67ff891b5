import type { Simulation } from '../../core/dynamics/simulation.js';
import { writeCheckpoint, writeSimulation } from '../../core/tasks/write-simulation.js';
import type { Toolbar } from '../shared/toolbar.js';

const FORMATS = { amber: ['prmtop', 'rst7'], gromacs: ['top', 'gro', 'mdp'] } as const;

export type SaveChoice = keyof typeof FORMATS | 'checkpoint';

/** Offers the files as downloads. */
export async function saveRun(
  simulation: Simulation,
  choice: SaveChoice,
  { download, showMessage }: Toolbar,
): Promise<void> {
  if (choice === 'checkpoint') {
    download(new Blob([await writeCheckpoint(simulation)]), 'run.checkpoint');
    return;
  }
  const warnings: string[] = [];
  for (const format of FORMATS[choice]) {
    const text = await writeSimulation(simulation, format, {
      onWarning: (warning) => warnings.push(warning),
    });
    download(new Blob([text]), `run.${format}`);
  }
  if (warnings.length > 0) showMessage(warnings.join(' '));
}
