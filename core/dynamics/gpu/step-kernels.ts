import constraintsSource from '../../../shaders/dynamics/constraints.wgsl?raw';
import integrateSource from '../../../shaders/dynamics/integrate.wgsl?raw';
import randomSource from '../../../shaders/dynamics/random.wgsl?raw';
import { normalQuantiles as createQuantiles } from '../../math/random.js';
import {
  workgroupsFor,
  type Dispatch,
  type Kernel,
  type Workspace,
} from '../../runtime/workspace.js';
import { DRIFT_INTERVAL, type Setup } from '../engine.js';
import { INTEGRATORS } from '../options.js';
import { rescalingAt } from '../velocities.js';
import type { SharedBuffers } from './force-kernels.js';
import { Records, type PackedSetup } from './records.js';

export const MOST_STEPS_PER_SUBMIT = 500;

/** Gives the dispatches of some steps, from those that compute the forces. */
export type StepPlanner = (
  firstStep: number,
  count: number,
  temperature: number,
  computeForces: Dispatch[],
) => Dispatch[];

export async function compileSteps(
  workspace: Workspace,
  setup: Setup,
  packed: PackedSetup,
  { run, status, positions, velocities, forces }: SharedBuffers,
): Promise<StepPlanner> {
  const {
    settings: { integrator },
    removesDrift,
    system,
  } = setup;
  const groups = workspace.upload(packed.groups);
  const normalQuantiles = workspace.upload(createQuantiles().buffer);
  const rescalings = workspace.allocate(16 * MOST_STEPS_PER_SUBMIT);
  const constants = {
    INTEGRATOR: INTEGRATORS.indexOf(integrator),
    REMOVES_DRIFT: Number(removesDrift),
  };
  const compile = (...kernels: Kernel[]): Promise<Dispatch[]> =>
    workspace.compile(
      'integrate',
      [randomSource, constraintsSource, integrateSource].join('\n'),
      kernels,
    );
  const perGroup = (entryPoint: string): Kernel => ({
    entryPoint,
    constants,
    workgroups: workgroupsFor(packed.groupCount),
    buffers: { run, status, positions, velocities, forces, groups, normalQuantiles },
  });
  const [begin, end, correct, countStep] = await Promise.all([
    compile(perGroup('beginStep')),
    integrator === 'langevin-middle' ? [] : compile(perGroup('endStep')),
    compile(
      {
        entryPoint: 'sumMotion',
        constants,
        workgroups: [1],
        buffers: { run, status, velocities, rescalings },
      },
      {
        entryPoint: 'correctMotion',
        workgroups: workgroupsFor(system.atomCount),
        buffers: { run, status, velocities },
      },
    ),
    compile({ entryPoint: 'countStep', workgroups: [1], buffers: { status } }),
  ]);

  return (firstStep, count, temperature, computeForces) => {
    const steps = Array.from({ length: count }, (_, offset) => firstStep + offset);
    if (integrator === 'csvr') {
      const factors = new Records(count, 4);
      for (const [offset, step] of steps.entries()) {
        const { kept, shift, added } = rescalingAt(setup, temperature, step);
        factors.setFloats(offset, 0, [kept, shift, added]);
      }
      workspace.write(rescalings, factors.buffer);
    }
    const corrects = (step: number): boolean =>
      integrator === 'csvr' || (removesDrift && step % DRIFT_INTERVAL === 0);
    return steps.flatMap((step) => [
      ...begin,
      ...computeForces,
      ...end,
      ...(corrects(step) ? correct : []),
      ...countStep,
    ]);
  };
}
