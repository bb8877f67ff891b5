// GROMACS's run parameters, as near to the run's own as it has them.
import { ANGSTROM_PER_NM } from '../../io/gromacs-conventions.js';
import type { Settings } from '../options.js';
import { COMPRESSIBILITY } from '../units.js';
import type { ExportedSystem } from './exported-system.js';
import { openCutoffOf, written } from './gromacs-choices.js';

const RUN_PS = 1000;
const SAVING_PS = 10;

type Entries = Record<string, string | number>;

const hasBath = ({ integrator, friction }: Settings): boolean =>
  integrator !== 'verlet' && friction > 0;

function thermostatOf({ record: { setup, conditions } }: ExportedSystem): Entries {
  const { integrator, friction } = setup.settings;
  if (!hasBath(setup.settings)) return { integrator: 'md', tcoupl: 'no' };
  const bath = { 'tc-grps': 'System', 'tau-t': 1 / friction, 'ref-t': conditions.temperature };
  return integrator === 'csvr'
    ? { integrator: 'md', tcoupl: 'v-rescale', ...bath }
    : { integrator: 'sd', ...bath };
}

function pairsOf(exported: ExportedSystem): Entries {
  const { ewald, settings } = exported.record.setup;
  const reach = (ewald?.cutoff ?? openCutoffOf(exported)) / ANGSTROM_PER_NM;
  return {
    'cutoff-scheme': 'Verlet',
    coulombtype: ewald ? 'PME' : 'Cut-off',
    rcoulomb: reach,
    rvdw: reach,
    DispCorr: ewald && settings.dispersionCorrection ? 'EnerPres' : 'no',
  };
}

function barostatOf({ record: { setup, conditions } }: ExportedSystem): Entries {
  if (conditions.pressure === null) return { pcoupl: 'no' };
  return {
    pcoupl: hasBath(setup.settings) ? 'C-rescale' : 'Parrinello-Rahman',
    'tau-p': 5,
    compressibility: COMPRESSIBILITY,
    'ref-p': conditions.pressure,
  };
}

export function writeMdp(exported: ExportedSystem): string {
  const { timeStepPs, constraints, removeDrift } = exported.record.setup.settings;
  const savingSteps = Math.round(SAVING_PS / timeStepPs);
  const entries: Entries = {
    ...thermostatOf(exported),
    dt: timeStepPs,
    nsteps: Math.round(RUN_PS / timeStepPs),
    ...(constraints === 'none'
      ? { define: '-DFLEXIBLE', constraints: 'none' }
      : { constraints: 'h-bonds' }),
    'comm-mode': removeDrift ? 'Linear' : 'None',
    'gen-vel': 'no',
    ...pairsOf(exported),
    ...barostatOf(exported),
    'nstxout-compressed': savingSteps,
    nstenergy: savingSteps,
    nstlog: savingSteps,
    'IMD-group': 'System',
  };
  return Object.entries(entries)
    .map(
      ([name, value]) =>
        `${name.padEnd(20)}= ${typeof value === 'number' ? written(value) : value}\n`,
    )
    .join('');
}
