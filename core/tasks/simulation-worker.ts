import { nodeThreads } from '../runtime/node-threads.js';
import { serveTasks } from '../runtime/worker-protocol.js';
import { SimulationTasks, taskLoaderOf } from './simulation-tasks.js';

// In Node, the port has as much of a worker's global scope as is needed.
if (typeof self === 'undefined') Object.assign(globalThis, { self: nodeThreads()?.parentPort });
serveTasks(taskLoaderOf(new SimulationTasks()));
