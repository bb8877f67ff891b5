import { serveTasks } from '../runtime/worker-protocol.js';
import { executeTask } from './registry.js';

serveTasks(executeTask);
