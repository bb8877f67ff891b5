// The little of Node's threads that is needed. Asking for them at run time keeps bundlers out of it.

interface NodeWorker {
  on(event: 'message' | 'error', listener: (value: unknown) => void): void;
  postMessage(message: unknown, transfer?: unknown[]): void;
  terminate(): Promise<number>;
  ref(): void;
  unref(): void;
}

interface BuiltinModules {
  'node:worker_threads': {
    Worker: new (url: URL, options: { execArgv: string[] }) => NodeWorker;
    parentPort: unknown;
  };
  'node:os': { availableParallelism(): number };
}

interface NodeGlobals {
  process?: {
    getBuiltinModule?<Name extends keyof BuiltinModules>(name: Name): BuiltinModules[Name];
  };
}

export const nodeThreads = () =>
  (globalThis as NodeGlobals).process?.getBuiltinModule?.('node:worker_threads');

export function countCores(): number {
  const inNode = (globalThis as NodeGlobals).process
    ?.getBuiltinModule?.('node:os')
    .availableParallelism();
  return inNode ?? (navigator.hardwareConcurrency || 1);
}

export interface HeldWorker extends Worker {
  /** In Node, whether the worker keeps the process from ending. */
  hold?(isHeld: boolean): void;
}

/** Looks like a web worker, as far as `callWorker` can tell. */
export function spawnNodeWorker(
  file: string,
  moduleUrl: string,
  { Worker }: BuiltinModules['node:worker_threads'],
): HeldWorker {
  // Flags such as --input-type are for the main script, and would stop a worker.
  const thread = new Worker(new URL(file, moduleUrl), { execArgv: [] });
  const worker = {
    onmessage: null as ((event: object) => void) | null,
    onerror: null as ((event: object) => void) | null,
    postMessage: (message: unknown, transfer?: unknown[]) => thread.postMessage(message, transfer),
    terminate: () => void thread.terminate(),
    hold: (isHeld: boolean) => (isHeld ? thread.ref() : thread.unref()),
  };
  thread.on('message', (data) => worker.onmessage?.({ data }));
  thread.on('error', (error) =>
    worker.onerror?.({ message: String(error), preventDefault: () => undefined }),
  );
  return worker as unknown as HeldWorker;
}
