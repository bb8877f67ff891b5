import type { PropertyDeclarations } from 'lit';
import type { SimulationOptions } from '../../core/dynamics/options.js';
import type { Source } from '../../core/io/source.js';
import { MoleculeElement } from '../shared/molecule/molecule-element.js';

/** The plain attributes of `<md-runner>`. */
export abstract class RunAttributes extends MoleculeElement {
  static override properties: PropertyDeclarations = {
    smiles: { type: String },
    method: { type: String },
    basis: { type: String },
    topology: { type: String },
    forceField: { type: String },
    parameters: { type: String },
    ligand: { type: String },
    ph: { type: Number },
    keepLigands: { type: Boolean },
    padding: { type: Number },
    salt: { type: Number },
    solvent: { type: String },
    cutoff: { type: Number },
    ewaldTolerance: { type: Number },
    constraints: { type: String },
    hydrogenMass: { type: Number },
    integrator: { type: String },
    timeStep: { type: Number },
    friction: { type: Number },
    barostat: { type: String },
    frozen: { type: String },
    restrained: { type: String },
    restraintStrength: { type: Number },
    seed: { type: Number },
    compute: { type: String },
    threads: { type: Number },
    minimize: { type: Number },
    temperature: { type: Number },
    pressure: { type: Number },
    autoplay: { type: Boolean },
    water: { type: String },
    stepsPerFrame: { type: Number },
    snapshotInterval: { type: Number },
    maxSnapshots: { type: Number },
    frame: { type: Number },
    imd: { type: String },
    imdUnit: { type: String },
  };

  /** A molecule to run, where there is no `src`. */
  declare smiles?: string | null;
  /** Runs a SMILES, or a file with all its hydrogens, with no topology. For a SMILES, MMFF94 or failing that UFF if not set. */
  declare method?: SimulationOptions['method'];
  /** For the methods `hf`, `svwn` and `pbe`; `6-31g` if not set. */
  declare basis?: SimulationOptions['basis'];
  /** The URL of an Amber prmtop or a GROMACS .top. The property also takes a `File` or bytes. */
  declare topology?: Source | null;
  /** For a structure with no topology, as in `ff14SB OPC`. */
  declare forceField?: SimulationOptions['forceField'];
  /** The URLs of Amber's .dat, .frcmod and .lib files, parted by spaces, or of the one file of `reaxff` or `network`. The property also takes a list of sources. */
  declare parameters?: Source | readonly Source[] | null;
  /** Molecules to add to a structure with no topology: URLs or SMILES, parted by spaces. The property also takes structures and files. */
  declare ligand?: SimulationOptions['ligand'];
  /** What hydrogens are added for; 7 if not set. Setting it replaces the file's own. */
  declare ph?: number | null;
  /** Keeps the ligands and ions of a structure that is repaired. */
  declare keepLigands?: boolean;
  /** The water around a structure that is given a box, in Å; 10 if not set. */
  declare padding?: number | null;
  /** The NaCl in that box, in mol/L, beyond the ions that neutralise it. */
  declare salt?: number | null;
  /** `explicit` if the files have a box, and `implicit` if not; `vacuum` for a SMILES or a `method`. */
  declare solvent?: SimulationOptions['solvent'];
  /** In Å, for explicit solvent; 9 if not set. */
  declare cutoff?: number | null;
  /** About the relative error of PME's forces; 5e-4 if not set. */
  declare ewaldTolerance?: number | null;
  /** `none` frees the bonds to hydrogen, and water. It is the default for `reaxff` and `network`. */
  declare constraints?: SimulationOptions['constraints'];
  /** In amu. With 3 or more, the time step may be 4 fs. */
  declare hydrogenMass?: number | null;
  /** `langevin-middle` if not set. */
  declare integrator?: SimulationOptions['integrator'];
  /** In fs; 2 if not set, or 0.25 for `reaxff` and `network`. */
  declare timeStep?: number | null;
  /** The thermostat's rate, in 1/ps. */
  declare friction?: number | null;
  /** `monte-carlo` if a pressure is set. */
  declare barostat?: SimulationOptions['barostat'];
  /** A selection of atoms that do not move. */
  declare frozen?: string | null;
  /** A selection of atoms that are held to where they start. */
  declare restrained?: string | null;
  /** In kcal/mol/Å²; 10 if not set. */
  declare restraintStrength?: number | null;
  /** Makes the run repeatable. */
  declare seed?: number | null;
  /** What computes the forces: the simulation's `backend`. */
  declare compute?: SimulationOptions['backend'];
  /** The most that the `cpu` back end uses. */
  declare threads?: number | null;
  /** The most iterations of minimising before the run; 100, or 0 for a file with velocities. */
  declare minimize?: number | null;
  /** The thermostat's, in K; 310 if not set. */
  declare temperature?: number | null;
  /** In bar. Setting it switches the barostat on. */
  declare pressure?: number | null;
  /** Starts the run once it is loaded, unless the reader prefers reduced motion. */
  declare autoplay?: boolean;
  /** `auto` hides water, unless there is nothing else. */
  declare water?: 'auto' | 'show' | 'hide' | null;
  /** The most steps from one picture to the next; 100 if not set. */
  declare stepsPerFrame?: number | null;
  /** In steps; 100 if not set, and 0 for none. */
  declare snapshotInterval?: number | null;
  /** Older ones are dropped. If not set, as many as fit in 100 MB, up to 5,000. */
  declare maxSnapshots?: number | null;
  /** Pauses and shows this snapshot. Null shows the run itself. */
  declare frame?: number | null;
  /** The `ws://` address of a run elsewhere, to watch and steer in place of one's own. `src` has its atoms. */
  declare imd?: string | null;
  /** Of that run's energies: `kJ/mol` for GROMACS, and `kcal/mol` for NAMD. They are not shown if it is not set. */
  declare imdUnit?: 'kcal/mol' | 'kJ/mol' | null;
}
