import source from '../../../shaders/grid/gaussian-field.wgsl?raw';
import { compilePointKernel, type Summer } from '../../runtime/point-kernel.js';
import type { Workspace } from '../../runtime/workspace.js';
import { createBoysTable, type GaussianField } from './gaussian-field.js';

/** Resolves to what gives the field at up to `mostPoints` points. Its calls must not overlap. */
export function prepareGaussianField(
  workspace: Workspace,
  field: GaussianField,
  mostPoints: number,
): Promise<Summer> {
  const buffers = {
    settings: workspace.upload(
      Float32Array.of(0, Number(field.isPotential), 0, 0).buffer,
      GPUBufferUsage.UNIFORM,
    ),
    terms: workspace.upload(field.terms.buffer),
    monomials: workspace.upload(field.monomials.buffer),
    boysTable: workspace.upload(Float32Array.from(createBoysTable()).buffer),
  };
  return compilePointKernel(
    workspace,
    { name: 'gaussian-field', source, entryPoint: 'sumField' },
    buffers,
    mostPoints,
  );
}
