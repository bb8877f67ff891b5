// What a simulation's own thread can be asked to do. Unlike the pool's tasks, these keep an engine.
import type { Overrides } from '../dynamics/checkpoint/restore-run.js';
import type { CpuPotential } from '../dynamics/cpu/cpu-potential.js';
import type { TeamSeat } from '../dynamics/cpu/team-memory.js';
import { createSetup, type LoadedSystem } from '../dynamics/create-setup.js';
import { Driver } from '../dynamics/driver.js';
import type { Setup } from '../dynamics/engine.js';
import type { PackedSetup } from '../dynamics/gpu/records.js';
import { HostEngine } from '../dynamics/host-engine.js';
import type { AskedMethod } from '../dynamics/method-system.js';
import type { Settings } from '../dynamics/options.js';
import { readPrmtop, type Topology } from '../forcefield/amber/read-prmtop.js';
import type { MethodRequest } from '../forcefield/methods.js';
import type { MolecularPotential } from '../forcefield/molecular-terms.js';
import type { Energy, Potential } from '../forcefield/potential.js';
import { readCoordinates } from '../io/read-coordinates.js';
import type { FileRequest } from '../io/source.js';
import type { Coordinates } from '../io/structure-coordinates.js';
import { decodeText } from '../io/text.js';
import type { StructureData } from '../model/columns.js';
import { LabtagsError, messageOf } from '../runtime/errors.js';
import { stage, type Checkpoint } from '../runtime/progress.js';
import type { TaskLoader } from '../runtime/worker-protocol.js';
import { inFile } from './in-file.js';
import type { StructureRequest } from './structure-system.js';

interface ReadRequest {
  topology: FileRequest;
  /** The files that a GROMACS topology includes. */
  includes: FileRequest[];
  coordinates: FileRequest | Coordinates;
  settings: Settings;
}

interface Work {
  setup: Setup;
  seat: TeamSeat | null;
}

async function createCpuPotential({ setup, seat }: Work): Promise<CpuPotential> {
  const loaded = await import('../dynamics/cpu/cpu-potential.js');
  return loaded.CpuPotential.create(setup, seat).catch((thrown: unknown) => {
    throw new LabtagsError(
      'unsupported',
      `The cpu back end needs WebAssembly with SIMD, and 'wasm-unsafe-eval' under a CSP (${messageOf(thrown)}).`,
    );
  });
}

async function readTopology(
  { topology, includes, settings }: ReadRequest,
  checkpoint: Checkpoint,
): Promise<Topology> {
  const text = await decodeText(topology.content, checkpoint);
  if (!/^[ \t]*\[ *molecule(s|type) *\]/m.test(text)) {
    if (includes.length === 0) return readPrmtop(text);
    throw new LabtagsError(
      'invalid-argument',
      'A prmtop has all its parameters, and takes no others.',
    );
  }
  const { readGromacsTopology } = await import('../forcefield/gromacs/read-top.js');
  const texts = new Map<string, string>();
  for (const { name, content } of includes)
    texts.set(name, await decodeText(content, () => checkpoint(1)));
  return readGromacsTopology(text, settings.constraints === 'none' ? ['FLEXIBLE'] : [], texts);
}

export class SimulationTasks {
  #driver: Driver | undefined;
  /** Of the molecule that was read here, so that it is typed only once. */
  #molecular: MolecularPotential | undefined;

  async read(request: ReadRequest, checkpoint: Checkpoint): Promise<LoadedSystem> {
    const { topology, coordinates, settings } = request;
    const system = await inFile(topology.name || 'the topology', () =>
      readTopology(request, stage(checkpoint, 0, 0.1)),
    );
    await checkpoint(0.5);
    const placed =
      'content' in coordinates
        ? await inFile(coordinates.name || 'the coordinates', () =>
            readCoordinates(coordinates, stage(checkpoint, 0.5, 0.7)),
          )
        : coordinates;
    return createSetup(system, placed, settings);
  }

  async readMolecule(request: {
    data: StructureData;
    method: AskedMethod;
    settings: Settings;
  }): Promise<LoadedSystem> {
    const { loadMethodSystem } = await import('../dynamics/method-system.js');
    const { loaded, potential } = await loadMethodSystem(
      request.data,
      request.method,
      request.settings,
    );
    this.#molecular = potential;
    return loaded;
  }

  async readStructure(request: StructureRequest, checkpoint: Checkpoint): Promise<LoadedSystem> {
    return (await import('./structure-system.js')).loadStructureSystem(request, checkpoint);
  }

  async readCheckpoint(
    { file, overrides }: { file: FileRequest; overrides: Overrides },
    checkpoint: Checkpoint,
  ): Promise<LoadedSystem> {
    const [{ unpackCheckpoint }, { restoreRun }] = await Promise.all([
      import('../dynamics/checkpoint/unpack-checkpoint.js'),
      import('../dynamics/checkpoint/restore-run.js'),
    ]);
    return restoreRun(
      await inFile(file.name || 'the checkpoint', () => unpackCheckpoint(file.content, checkpoint)),
      overrides,
    );
  }

  async startMethod(work: {
    setup: Setup;
    request: MethodRequest;
  }): Promise<{ isOnGpu: boolean; warnings: string[] }> {
    const { openMethod } = await import('./open-method.js');
    const { potential, ...report } = await openMethod(work.setup, work.request, this.#molecular);
    this.#start(work.setup, potential);
    return report;
  }

  async startReference(setup: Setup): Promise<void> {
    const { referencePotential } = await import('../forcefield/reference-potential.js');
    this.#start(setup, referencePotential(setup));
  }

  async startCpu(work: Work): Promise<void> {
    this.#start(work.setup, await createCpuPotential(work));
  }

  async packForGpu(setup: Setup): Promise<PackedSetup> {
    return (await import('../dynamics/gpu/records.js')).packSetup(setup);
  }

  async assist(work: Work): Promise<void> {
    (await createCpuPotential(work)).assist();
  }

  evaluate(request: Parameters<Driver['evaluate']>[0]): ReturnType<Driver['evaluate']> {
    return this.#started.evaluate(request);
  }

  advance(request: Parameters<Driver['advance']>[0]): ReturnType<Driver['advance']> {
    return this.#started.advance(request);
  }

  minimize(...request: Parameters<Driver['minimize']>): ReturnType<Driver['minimize']> {
    return this.#started.minimize(...request);
  }

  #start(setup: Setup, potential: Potential<Energy | Promise<Energy>>): void {
    this.#driver = new Driver(setup, new HostEngine(setup, potential));
  }

  get #started(): Driver {
    if (this.#driver) return this.#driver;
    throw new LabtagsError('internal', 'No back end has been started.');
  }
}

export function taskLoaderOf(tasks: SimulationTasks): TaskLoader {
  return (name) =>
    Promise.resolve((input, checkpoint) => tasks[name as keyof SimulationTasks](input, checkpoint));
}
