// The volume's attributes as a page gave them, gathered into layers.
import type { Source } from '../../../core/io/source.js';
import { refuseValue } from '../../../core/model/row-edits.js';
import { LabtagsError, quote } from '../../../core/runtime/errors.js';
import type { OpacityCurve } from '../../../core/scene/volume/transfer.js';
import { isUnset, refuseAttribute } from '../../shared/attribute-values.js';
import type { MolViewer } from '../mol-viewer.js';
import { isCalculated } from './calculated-volumes.js';
import type { VolumeLayer, VolumeSource } from './volume-layer.js';

const MOST_LAYERS = 16;
const LAYER_KEYS = [
  'src',
  'map',
  'columns',
  'orbital',
  'style',
  'level',
  'color',
  'negativeColor',
  'colorVolume',
  'opacity',
  'select',
  'radius',
  'colorMap',
  'colorRange',
  'opacityCurve',
  'slice',
];

/** What a control of a layer can change. */
export type Adjustable = 'level' | 'opacityCurve' | 'slice';

export interface GivenLayer extends VolumeLayer {
  src: VolumeSource;
  /** Its place in `volumeLayers`; null for one that the tag draws by itself. */
  place: number | null;
  /** It is the Fo-Fc map that goes with the tag's own. */
  isCompanion?: boolean;
}

const withoutUnset = <Entries extends object>(entries: Entries): Entries =>
  Object.fromEntries(Object.entries(entries).filter(([, value]) => !isUnset(value))) as Entries;

function checkEntry(entry: unknown): VolumeLayer {
  if (typeof entry !== 'object' || entry === null)
    refuseAttribute('Each of the volume layers must be an object.');
  const unknownKey = Object.keys(entry).find((key) => !LAYER_KEYS.includes(key));
  if (unknownKey)
    refuseAttribute(
      `A volume layer has the unknown key ${quote(unknownKey)}. Use ${LAYER_KEYS.join(', ')}.`,
    );
  return withoutUnset(entry);
}

function readOrbital(given: unknown): number | undefined {
  if (isUnset(given)) return undefined;
  return Number.isInteger(Number(given))
    ? Number(given)
    : refuseValue('The orbital', given, 'a number that the cube file lists');
}

/** With no file to take it from, an orbital is calculated, by GFN2-xTB if it names no method. */
function calculatedOrbital(given: MolViewer['orbital']): string | undefined {
  if (isUnset(given)) return undefined;
  return isCalculated(given) ? given : `gfn2:${String(given).trim()}`;
}

/** `ownSource` is the tag's file, if that is a volume. */
export function readVolumeLayers(tag: MolViewer, ownSource: Source | undefined): GivenLayer[] {
  const entries: unknown = tag.volumeLayers ?? [{}];
  if (!Array.isArray(entries))
    refuseAttribute(
      'The volume layers must be a JSON array, as in [{"level": "1.5 sigma", "style": "wire"}].',
    );
  if (entries.length > MOST_LAYERS)
    throw new LabtagsError(
      'too-large',
      `There are more volume layers than the limit of ${MOST_LAYERS}.`,
    );
  const shared = {
    style: tag.volumeStyle,
    select: tag.volumeSelect,
    colorMap: tag.colorMap,
    colorRange: tag.colorRange,
    slice: tag.slice,
  };
  // Values mean something only for the volume that they were given with.
  const ofOwnVolume = { level: tag.isoLevel, opacityCurve: tag.opacityCurve };
  const fileSource = isUnset(tag.volume) ? ownSource : tag.volume;
  const mainSource = fileSource ?? calculatedOrbital(tag.orbital);
  return entries.map(checkEntry).flatMap((entry, place) => {
    const src = entry.src ?? mainSource;
    if (src === undefined && tag.volumeLayers)
      refuseAttribute('A volume layer has no src, and the tag has no volume.');
    if (src === undefined) return [];
    const isOwn = (entry.src ?? entry.map ?? entry.columns) === undefined;
    return {
      ...(withoutUnset({ ...shared, ...(isOwn ? ofOwnVolume : {}) }) as VolumeLayer),
      ...entry,
      orbital: readOrbital(entry.orbital ?? (isOwn && fileSource ? tag.orbital : undefined)),
      src,
      place: tag.volumeLayers ? place : null,
    };
  });
}

/** The properties to set so that a layer has a new value. */
export function propertiesFor(
  tag: MolViewer,
  { place, isCompanion }: GivenLayer,
  key: Adjustable,
  value: unknown,
): Partial<MolViewer> {
  if (place !== null)
    return {
      volumeLayers: tag.volumeLayers?.map((entry, index) =>
        index === place ? { ...entry, [key]: value } : entry,
      ),
    };
  const levelName = isCompanion ? 'differenceLevel' : 'isoLevel';
  return { [key === 'level' ? levelName : key]: value };
}

export function readOpacityCurve(given: unknown): OpacityCurve {
  const isPoint = (point: unknown): point is [number, number] =>
    Array.isArray(point) &&
    point.length === 2 &&
    point.every(Number.isFinite) &&
    point[1] >= 0 &&
    point[1] <= 1;
  if (!Array.isArray(given) || given.length === 0 || !given.every(isPoint))
    refuseAttribute(
      'The opacity curve must be a JSON list of values with opacities from 0 to 1, as in [[0.2, 0], [1, 0.8]].',
    );
  return given
    .map(([value, opacity]) => [value, opacity] as const)
    .sort(([first], [second]) => first - second);
}

/** With no axis, it is null. */
export function readSlice(given: unknown): { axis: number | null; position: number } {
  const match = /^([xyzabc])?[\s,:=]*([\d.]+)?$/.exec(String(given).trim().toLowerCase());
  const position = Number(match?.[2] ?? 0.5);
  if (!match || !(position <= 1))
    refuseValue('The slice', given, 'x, y or z and a position from 0 to 1');
  return { axis: match[1] ? 'xyzabc'.indexOf(match[1]) % 3 : null, position };
}
