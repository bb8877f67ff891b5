import { isFileMethod } from '../forcefield/method-names.js';
import type { Method } from '../forcefield/methods.js';
import type { Solvent } from '../forcefield/potential.js';
import type { Source } from '../io/source.js';
import type { Structure } from '../model/structure.js';
import type { BasisName, LevelOfTheory } from '../quantum/models.js';
import { LabtagsError, oneOf, quote } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';

export const INTEGRATORS = ['langevin-middle', 'langevin', 'verlet', 'csvr'] as const;
const SOLVENTS: readonly Solvent[] = ['vacuum', 'implicit', 'explicit'];
const BAROSTATS = ['monte-carlo', 'berendsen', 'none'] as const;
const BACKENDS = ['auto', 'gpu', 'cpu', 'reference'] as const;

export type SimulationBackend = Exclude<(typeof BACKENDS)[number], 'auto'>;

export interface SimulationOptions extends ProgressOptions {
  /** From `writeCheckpoint`. It has the system and its settings, and takes only `temperature`, `pressure`, `backend` and `threads`. */
  checkpoint?: Source;
  /** An Amber prmtop, or a GROMACS .top. */
  topology?: Source;
  /** An inpcrd or rst7, or a GRO, PDB or mmCIF file with the topology's atoms in its order. */
  coordinates?: Source;
  /** In place of `coordinates`. With no topology, it must be complete, as `prepare` leaves it. */
  structure?: Structure;
  /** Molecules to add to a structure with no topology: each a structure, a file or a SMILES. */
  ligand?: Structure | Source | readonly (Structure | Source)[] | null;
  /** For a structure with no topology, one for each kind of molecule; `ff14SB`, `OL15`, `OL3` and `TIP3P` if not given. */
  forceField?: string | readonly string[] | null;
  /** Amber's .dat, .frcmod and .lib files. Each overrides the force field and those before it. For a .top, the files that it includes; for `reaxff` or `network`, its one file. */
  parameters?: readonly Source[] | null;
  /** For a structure alone, which must have all its hydrogens. */
  method?: Method | LevelOfTheory | null;
  /** For `hf`, `svwn` and `pbe`; 6-31G. */
  basis?: BasisName | null;
  /** For a quantum `method`. */
  multiplicity?: number;
  /** `explicit` if there is a box, and `implicit` if not; `vacuum` for a `method`. */
  solvent?: Solvent | null;
  /** In Å, for explicit solvent; 9. */
  cutoff?: number | null;
  /** About the relative error of PME's forces; 5e-4. */
  ewaldTolerance?: number | null;
  /** Adds the Lennard-Jones energy beyond the cutoff; true. */
  dispersionCorrection?: boolean | null;
  /** `hbonds` fixes the bonds to hydrogen, and makes water rigid. It is the default, but for `reaxff` and `network`. */
  constraints?: 'hbonds' | 'none' | null;
  /** In amu. The extra is taken from the atom that each is bonded to. Water keeps its masses. */
  hydrogenMass?: number | null;
  integrator?: (typeof INTEGRATORS)[number] | null;
  /** In fs; 2, or 0.25 for `reaxff` and `network`. */
  timeStep?: number | null;
  /** In K; 310. */
  temperature?: number | null;
  /** The thermostat's rate in 1/ps: 1 for Langevin, and 10 for CSVR. */
  friction?: number | null;
  /** In bar. Giving it switches the barostat on. */
  pressure?: number | null;
  /** Naming one switches it on, at 1 bar unless `pressure` is given. */
  barostat?: (typeof BAROSTATS)[number] | null;
  /** Keeps the centre of mass at rest; true. */
  removeDrift?: boolean | null;
  /** A selection of atoms that do not move. */
  frozen?: string | null;
  /** A selection of atoms that are held to where they start. */
  restrained?: string | null;
  /** k of k d², in kcal/mol/Å²; 10. */
  restraintStrength?: number | null;
  /** A whole number; random if not given. */
  seed?: number | null;
  backend?: (typeof BACKENDS)[number] | null;
  /** The most that the `cpu` back end uses. */
  threads?: number | null;
}

/** The least and the greatest of each number, and its unit. */
const RANGES = {
  cutoff: [5, 30, ' Å'],
  ewaldTolerance: [1e-8, 0.01, ''],
  hydrogenMass: [1, 5, ' amu'],
  timeStep: [0.001, 100, ' fs'],
  temperature: [0, 100_000, ' K'],
  friction: [0, 10_000, ' a ps'],
  pressure: [-10_000, 100_000, ' bar'],
  restraintStrength: [0, 10_000, ' kcal/mol/Å²'],
  seed: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, ''],
  threads: [1, 64, ''],
} as const;

export function checkNumber(name: keyof typeof RANGES, value: unknown): number {
  const [least, most, unit] = RANGES[name];
  const isWhole = name === 'seed' || name === 'threads';
  if (
    typeof value === 'number' &&
    value >= least &&
    value <= most &&
    (!isWhole || Number.isInteger(value))
  )
    return value;
  const wanted = name === 'seed' ? '' : ` from ${least} to ${most}${unit}`;
  const found = typeof value === 'number' ? String(value) : quote(String(value));
  throw new LabtagsError(
    'invalid-argument',
    `${name} must be a ${isWhole ? 'whole ' : ''}number${wanted}, not ${found}.`,
  );
}

export type Settings = ReturnType<typeof readSettings>;

/** Checks the options and fills in the defaults. Null stands for what depends on the system. */
export function readSettings(options: SimulationOptions) {
  const number = (name: keyof typeof RANGES): number | null =>
    options[name] === undefined || options[name] === null ? null : checkNumber(name, options[name]);
  const integrator = oneOf(options.integrator ?? 'langevin-middle', INTEGRATORS, 'integrator');
  const barostat = options.barostat ? oneOf(options.barostat, BAROSTATS, 'barostat') : null;
  const seed = number('seed') ?? Math.floor(Math.random() * 2 ** 32);
  // A bond that may break cannot be fixed, and its hydrogen then needs a short step.
  const isReactive = isFileMethod(options.method ?? '');
  return {
    solvent: options.solvent ? oneOf(options.solvent, SOLVENTS, 'solvent') : null,
    cutoff: number('cutoff'),
    ewaldTolerance: number('ewaldTolerance') ?? 5e-4,
    dispersionCorrection: options.dispersionCorrection ?? true,
    constraints: oneOf(
      options.constraints ?? (isReactive ? 'none' : 'hbonds'),
      ['hbonds', 'none'],
      'constraints',
    ),
    hydrogenMass: number('hydrogenMass'),
    integrator,
    timeStepPs: (number('timeStep') ?? (isReactive ? 0.25 : 2)) / 1000,
    temperature: number('temperature') ?? 310,
    friction: number('friction') ?? (integrator === 'csvr' ? 10 : 1),
    pressure: barostat === 'none' ? null : (number('pressure') ?? (barostat ? 1 : null)),
    barostat: barostat === 'berendsen' ? barostat : ('monte-carlo' as const),
    removeDrift: options.removeDrift ?? true,
    frozen: options.frozen?.trim() ?? '',
    restrained: options.restrained?.trim() ?? '',
    restraintStrength: number('restraintStrength') ?? 10,
    seed: (seed ^ (seed / 2 ** 32)) >>> 0,
    backend: oneOf(options.backend ?? 'auto', BACKENDS, 'backend'),
    threads: number('threads'),
  };
}
