// Volumes that are calculated from the molecule on show, with names such as `gfn2:homo` or `hf/sto-3g:potential`.
import type { Structure } from '../../../core/model/structure.js';
import type { Volume } from '../../../core/model/volume.js';
import { QUANTUM_METHODS, type QuantumMethod } from '../../../core/quantum/models.js';
import type { GridOptions } from '../../../core/tasks/grid-backend.js';
import { refuseAttribute } from '../../shared/attribute-values.js';

const FIELDS = ['density', 'spin-density', 'potential'] as const;
const CALCULATED_NAME = new RegExp(`^(${QUANTUM_METHODS.join('|')})(/[\\w*+(),-]+)?:(.+)$`, 'i');
/** In e/bohr³. Each outlines about what the textbooks draw. */
const USUAL_LEVELS: Partial<Record<string, number>> = { density: 0.002, 'spin-density': 0.004 };
const ORBITAL_LEVEL = 0.04;

export const isCalculated = (src: unknown): src is string =>
  typeof src === 'string' && CALCULATED_NAME.test(src.trim());

const partsOf = (name: string): string[] => name.trim().toLowerCase().split(':');

export function usualLevelOf(name: string): number | undefined {
  const [, what] = partsOf(name);
  return what === 'potential' ? undefined : (USUAL_LEVELS[what] ?? ORBITAL_LEVEL);
}

export async function calculateVolume(
  name: string,
  structure: Structure,
  options: GridOptions,
): Promise<Volume> {
  if (structure.firstModel.isFlat)
    refuseAttribute('A flat drawing has no orbitals. Set conformers="1" to make it 3D.');
  const [method, what] = partsOf(name);
  const { electronicGrid } = await import('../../../core/tasks/electronic-grid.js');
  const field = FIELDS.find((own) => own === what);
  const [, beta, orbital] = /^(beta[- ])?(.*)$/.exec(what) ?? [];
  const { volume } = await electronicGrid(structure, {
    ...options,
    method: method as QuantumMethod,
    field,
    orbital,
    spin: beta ? 'beta' : 'alpha',
  });
  return volume;
}
