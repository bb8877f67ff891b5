// Makes new structures of a structure's copies.
import { boundsOf, type Bounds } from '../../math/bounds.js';
import { SpatialGrid } from '../../math/spatial-grid.js';
import {
  applyTransform,
  compose,
  IDENTITY,
  invert,
  isIdentity,
  transformPoints,
  translationBy,
  type Transform,
} from '../../math/transform.js';
import { pointAt } from '../../math/vector.js';
import { checkAtomCount } from '../../model/atom-limit.js';
import { indexRange, type ModelData, type StructureData } from '../../model/columns.js';
import { findAssembly } from '../../model/copies.js';
import { copyModel, withModels } from '../../model/edits.js';
import { refuseValue } from '../../model/row-edits.js';
import { Structure } from '../../model/structure.js';
import { appendTo } from '../addresses.js';
import { applyRules, cellTransforms, ncsTransforms } from './copy-rules.js';
import { fillSites } from './fill-sites.js';
import {
  enlargeCell,
  fractionalReach,
  inCartesian,
  requireFrame,
  shiftsBetween,
  shiftsOfSupercell,
  type Supercell,
} from './lattice.js';
import { formatOperation } from './operations.js';
import { crystalOperations } from './space-group.js';

export interface SymmetryMate {
  /** On fractional coordinates, as in `-x+1,y+1/2,-z`. */
  operation: string;
  /** The same in Å. */
  transform: Transform;
  structure: Structure;
}

const LONGEST_REACH_ANGSTROM = 100;

/** What was said of the original's chains holds for their copies; what was said of it as a whole does not. */
function expanded(data: StructureData, models: ModelData[]): StructureData {
  checkAtomCount(models.reduce((count, { atoms }) => count + atoms.count, 0));
  const chainIds = models[0].residues.chainIds.values;
  const forCopies = <Entry extends { chainId: string }>(entries: Entry[] = []): Entry[] => {
    const byChain = new Map<string, Entry[]>();
    for (const entry of entries) appendTo(byChain, entry.chainId, entry);
    return chainIds.flatMap((chainId) =>
      [...new Set([chainId.replace(/-\d+$/, ''), chainId])]
        .flatMap((id) => byChain.get(id) ?? [])
        .map((entry) => ({ ...entry, chainId })),
    );
  };
  return {
    ...withModels(data, models),
    sequences: forCopies(data.sequences),
    databaseReferences: forCopies(data.databaseReferences),
    assemblies: undefined,
    ncsOperators: undefined,
    charge: undefined,
    multiplicity: undefined,
    calculation: undefined,
  };
}

const NO_SYMMETRY = { symmetryOperations: undefined, hallSymbol: undefined };

/** A biological assembly, or with no id the first, in every model. It has no cell. */
export function buildAssembly(structure: Structure, id?: string | number): Structure {
  const { data } = structure;
  const { rules } = findAssembly(data, id);
  const models = data.models.map((model) => ({
    ...applyRules(model, rules),
    cell: null,
    cellFrame: undefined,
  }));
  return Structure.wrap({
    ...expanded(data, models),
    ...NO_SYMMETRY,
    cell: null,
    spaceGroup: null,
  });
}

/** Adds the copies that MTRIX records describe and the file leaves out. */
export function applyNcs(structure: Structure): Structure {
  const { data } = structure;
  const transforms = ncsTransforms(data);
  if (transforms.length === 1) return structure.clone();
  const models = data.models.map((model) => applyRules(model, [{ subchainIds: null, transforms }]));
  return Structure.wrap({
    ...expanded(data, models),
    ncsOperators: data.ncsOperators?.map((operator) => ({ ...operator, isGiven: true })),
  });
}

/** The first model's whole cell, or a block of cells, as a structure in P 1. */
export function fillCell(structure: Structure, supercell: Supercell = [1, 1, 1]): Structure {
  const { data, firstModel } = structure;
  const shifts = shiftsOfSupercell(supercell);
  const placedCell = enlargeCell(firstModel, supercell);
  const warnings = [...data.warnings];
  const operations = crystalOperations(data, (message) => warnings.push(message));
  const filled = data.hasCrystalSites
    ? fillSites(firstModel, operations, supercell)
    : applyRules(firstModel, [
        { subchainIds: null, transforms: cellTransforms(data, firstModel, operations, shifts) },
      ]);
  return Structure.wrap({
    ...expanded(data, [{ ...filled, ...placedCell }]),
    ...NO_SYMMETRY,
    cell: placedCell.cell,
    spaceGroup: 'P 1',
    warnings,
  });
}

/** The first model's copies in the crystal that have an atom within a distance in Å of one of its own. */
export function symmetryMates(structure: Structure, distance = 5): SymmetryMate[] {
  const { data, firstModel } = structure;
  if (!(distance > 0 && distance <= LONGEST_REACH_ANGSTROM))
    refuseValue('The distance', distance, `above 0 and at most ${LONGEST_REACH_ANGSTROM} Å`);
  const frame = requireFrame(firstModel);
  const { count, positions } = firstModel.atoms;
  const extentAfter = (operation: Transform): Bounds => {
    const points = positions.slice();
    transformPoints(compose(operation, invert(frame)), points);
    return boundsOf(points, 3);
  };
  // One more point, for the atom that is being asked about.
  const points = new Float64Array(3 * count + 3);
  points.set(positions);
  const grid = new SpatialGrid(points, indexRange(count), Math.max(distance, 2));
  const touches = (transform: Transform): boolean =>
    firstModel.atoms.elements.some((_, atom) => {
      points.set(applyTransform(transform, pointAt(positions, atom)), 3 * count);
      return grid.search(count, distance, () => true);
    });

  const [own, reach] = [extentAfter(IDENTITY), fractionalReach(frame, distance)];
  const warnings = [...data.warnings];
  const mates: SymmetryMate[] = [];
  for (const operation of crystalOperations(data, (message) => warnings.push(message))) {
    const copy = extentAfter(operation);
    const low = reach.map((margin, axis) => Math.ceil(own.low[axis] - margin - copy.high[axis]));
    const high = reach.map((margin, axis) => Math.floor(own.high[axis] + margin - copy.low[axis]));
    for (const shift of shiftsBetween(low, high)) {
      const shifted = compose(translationBy(shift), operation);
      const transform = inCartesian(frame, shifted);
      if (isIdentity(shifted) || !touches(transform)) continue;
      checkAtomCount((mates.length + 1) * count);
      const structure = Structure.wrap({
        ...expanded(data, [copyModel(firstModel, transform)]),
        warnings,
      });
      mates.push({ operation: formatOperation(shifted), transform, structure });
    }
  }
  return mates;
}
