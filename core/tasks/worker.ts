import { serveTasks } from '../runtime/worker-protocol.js';
import { loadTask } from './registry.js';

serveTasks(loadTask);
