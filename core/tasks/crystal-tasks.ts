// The workers' side of crystals.ts.
import { checkPlaces } from '../chemistry/placed-molecule.js';
import type { DescentLimits } from '../forcefield/methods.js';
import { assembleFramework, type Recipe } from '../materials/assemble-framework.js';
import {
  atomBlock,
  GEOMETRIES,
  molecularBlock,
  paddleWheelBlock,
  zincOxoBlock,
  type Block,
  type NodeGeometry,
} from '../materials/building-blocks.js';
import { checkOrdered, crystalOf } from '../materials/crystal.js';
import { NETS, type NetName } from '../materials/nets.js';
import {
  findHapticities,
  findPeriodicBonds,
  type Coordination,
} from '../materials/periodic-bonds.js';
import { minimizeCrystal, type CrystalReport } from '../materials/relax-crystal.js';
import { transpose } from '../math/transform.js';
import type { ModelData, StructureData } from '../model/columns.js';
import { copyModel } from '../model/edits.js';
import { atomicNumberOf } from '../model/elements.js';
import { refuseValue } from '../model/row-edits.js';
import { cellOfEdges } from '../model/unit-cell.js';
import { LabtagsError, oneOf } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';

const MOST_RELAXED_ATOMS = 5000;
const MOST_BLOCK_ATOMS = 300;

export type BlockRequest =
  { model: ModelData; markers: number[] } | { element?: string; geometry?: string };

export interface PeriodicBonds {
  count: number;
  /** Two atom indices a bond. */
  atoms: Uint32Array;
  /** Three a bond: how many cells along a, b and c its second atom lies from where the structure has it. */
  shifts: Int32Array;
  /** In Å. */
  lengths: Float64Array;
}

function checkCount({ atoms: { count } }: ModelData, most: number, what: string): void {
  if (count > most)
    throw new LabtagsError(
      'too-large',
      `${what} has ${count} atoms, and the limit for this is ${most}.`,
    );
}

function toBlock(request: BlockRequest, what: string): Block {
  if ('model' in request) {
    checkCount(request.model, MOST_BLOCK_ATOMS, what);
    checkPlaces(request.model);
    return molecularBlock(request.model, request.markers);
  }
  if (request.geometry === 'Zn4O') return zincOxoBlock();
  const element = atomicNumberOf(request.element ?? '');
  if (!element) return refuseValue(`${what}'s element`, request.element, 'a symbol');
  const names = [...(Object.keys(GEOMETRIES) as NodeGeometry[]), 'paddle-wheel' as const];
  const geometry = oneOf(request.geometry, names, 'geometry');
  return geometry === 'paddle-wheel' ? paddleWheelBlock(element) : atomBlock(element, geometry);
}

export function buildFramework(
  request: Pick<Recipe, 'supercell' | 'layerSpacing'> & {
    net: string;
    node: BlockRequest;
    linker: BlockRequest | null;
  },
): Promise<StructureData> {
  const { model, warnings } = assembleFramework({
    ...request,
    net: oneOf(request.net, Object.keys(NETS) as NetName[], 'net'),
    node: toBlock(request.node, 'The node'),
    linker: request.linker && toBlock(request.linker, 'The linker'),
  });
  return Promise.resolve({
    models: [model],
    cell: model.cell,
    spaceGroup: 'P 1',
    hasPlddt: false,
    properties: {},
    warnings,
  });
}

export async function relaxCrystal(
  request: DescentLimits & { model: ModelData; fixedCell: boolean },
  checkpoint: Checkpoint,
): Promise<CrystalReport & { model: ModelData }> {
  checkCount(request.model, MOST_RELAXED_ATOMS, 'The cell');
  const { crystal, ...report } = await minimizeCrystal(
    checkOrdered(request.model),
    request,
    checkpoint,
  );
  const model = copyModel(request.model);
  model.atoms.positions.set(crystal.positions);
  return {
    ...report,
    model: { ...model, cellFrame: undefined, ...cellOfEdges(transpose(crystal.lattice)) },
  };
}

export function listPeriodicBonds(model: ModelData): Promise<PeriodicBonds> {
  checkPlaces(model);
  const bonds = findPeriodicBonds(crystalOf(model));
  return Promise.resolve({
    count: bonds.length,
    atoms: Uint32Array.from(bonds.flatMap(({ first, second }) => [first, second])),
    shifts: Int32Array.from(bonds.flatMap(({ shift }) => shift)),
    lengths: Float64Array.from(bonds, ({ distance }) => distance),
  });
}

export function listHapticities(model: ModelData): Promise<Coordination[]> {
  checkPlaces(model);
  return Promise.resolve(findHapticities(model));
}
