// What a structure can have that some format cannot hold.
import { formalChargeOf, namesSymmetry, residueName } from '../../model/columns.js';
import type { TextColumn } from '../../model/text-column.js';
import { impliedHydrogens } from '../../model/valence.js';
import { propertiesOf } from './fields.js';
import type { Frame, WriteContext } from './write-context.js';

const hasText = ({ codes }: TextColumn): boolean => codes.some(Boolean);
const hasValues = (column?: Float64Array | null): boolean =>
  column?.some((value) => !Number.isNaN(value)) ?? false;
const hasItems = (list?: readonly unknown[]): boolean => (list?.length ?? 0) > 0;

export const ENTRY_PROPERTIES = ['id', 'title', 'method', 'resolution'];

const FEATURES = {
  'residue names': ({ model }) =>
    model.residues.count > 1 || (model.atoms.count > 0 && residueName(model, 0) !== 'UNL'),
  'chain ids': ({ model }) => hasText(model.residues.chainIds),
  'insertion codes': ({ model }) => hasText(model.residues.insertionCodes),
  'segment ids': ({ model }) => hasText(model.residues.segmentIds),
  'alternate locations': ({ model }) => hasText(model.atoms.altLocs),
  occupancies: ({ model }) => model.atoms.occupancies.some((value) => value !== 1),
  'B-factors': ({ model }) => model.atoms.bFactors.some(Boolean),
  'anisotropic displacements': ({ model }) => hasValues(model.atoms.anisotropy),
  'formal charges': ({ model }) => model.atoms.formalCharges.some(Boolean),
  'the net charge': ({ data, model }) =>
    data.charge !== undefined && data.charge !== formalChargeOf(model),
  'the multiplicity': ({ data }) => (data.multiplicity ?? 1) !== 1,
  'partial charges': ({ model }) => hasValues(model.atoms.partialCharges),
  radii: ({ model }) => hasValues(model.atoms.radii),
  isotopes: ({ model }) => model.atoms.isotopes?.some(Boolean) ?? false,
  velocities: ({ model }) => hasValues(model.atoms.velocities),
  'bond orders': ({ model }) =>
    (model.impliesHydrogens ?? model.typeScheme === 'mol2') &&
    model.bonds.orders.some((order) => order > 1),
  'implied hydrogens': ({ model }) => impliedHydrogens(model).some(Boolean),
  'the stereochemistry of a flat drawing': ({ model }) =>
    (model.isFlat && model.bonds.wedges?.some(Boolean)) ?? false,
  'radicals, aliases and R groups': ({ model }) =>
    model.atoms.notes?.some((note) => note?.radical ?? note?.alias ?? note?.symbol) ?? false,
  SGroups: ({ model }) => hasItems(model.molfile?.sgroups),
  'stereo groups and collections': ({ model }) =>
    hasItems(model.molfile?.stereoGroups) || hasItems(model.molfile?.collections),
  'torsion trees': ({ model }) => hasItems(model.torsionTrees),
  'data fields': (frame) =>
    Object.keys(propertiesOf(frame)).some((key) => !ENTRY_PROPERTIES.includes(key)),
  'the cell': ({ model }) => model.cell !== null,
  'the space group': ({ data }) => namesSymmetry(data),
  assemblies: ({ data }) => hasItems(data.assemblies) || hasItems(data.ncsOperators),
} satisfies Record<string, (frame: Frame) => boolean>;

export type Feature = keyof typeof FEATURES;

export function noteLosses(frames: Frame[], held: readonly Feature[], context: WriteContext): void {
  for (const feature of Object.keys(FEATURES) as Feature[])
    if (!held.includes(feature) && frames.some(FEATURES[feature])) context.losses.add(feature);
}
