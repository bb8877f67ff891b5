// A viewer's camera and attributes, as users store them. Any change to what is stored needs a new version.
import { determinant, isRigid } from '../../core/math/transform.js';
import { vectorAt } from '../../core/math/vector.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import type { View } from '../../core/scene/camera.js';
import { refuseAttribute } from '../shared/attribute-values.js';
import { parseJson } from '../shared/json-attribute.js';
import type { ViewDetail } from '../shared/molecule/events.js';
import type { MolViewer } from './mol-viewer.js';

const FORMAT = 'labtags-view';
/** Version 1 lacks the settings of volumes, and 2 those of chemistry, which then take their defaults. */
const VERSION = 3;
const SOURCE_KEYS = ['src', 'colorVolume'] as const;

const DEFAULTS = {
  representation: 'auto',
  colorBy: 'auto',
  layers: null,
  highlight: '',
  opacity: null,
  projection: null,
  clip: null,
  outline: false,
  assembly: null,
  unitCell: false,
  supercell: null,
  record: null,
  model: null,
  altloc: null,
  frame: null,
  superpose: null,
  labels: null,
  measurements: null,
  hydrogenBonds: null,
  pocket: null,
  volumeStyle: null,
  volumeSelect: null,
  volumeLayers: null,
  isoLevel: null,
  differenceLevel: null,
  orbital: null,
  slice: null,
  opacityCurve: null,
  colorMap: null,
  colorRange: null,
  conformers: null,
  stereoLabels: false,
  inset: false,
} satisfies Partial<MolViewer>;

type Name = keyof typeof DEFAULTS;

export interface SavedView {
  format: typeof FORMAT;
  version: number;
  /** `slab` is how far in front of the centre atoms are drawn, in Å; null for all of them. */
  camera: ViewDetail & { slab: number | null };
  /** The tag's properties, but for those at their defaults. */
  settings: Partial<Pick<MolViewer, Name>>;
}

export function writeView(tag: MolViewer, { center, axes, extent, slab }: View): SavedView {
  const settings = (Object.keys(DEFAULTS) as Name[])
    .filter((name) => (tag[name] ?? DEFAULTS[name]) !== DEFAULTS[name])
    .map((name) => [name, tag[name]]);
  const view = {
    format: FORMAT,
    version: VERSION,
    camera: { center, axes, extent, slab },
    settings: Object.fromEntries(settings) as unknown,
  };
  const withoutFiles = (key: string, value: unknown): unknown =>
    SOURCE_KEYS.some((name) => name === key) && typeof value === 'object' ? null : value;
  // This copies a framework's proxies, and makes an endless slab null.
  return JSON.parse(JSON.stringify(view, withoutFiles)) as SavedView;
}

const areNumbers = (value: unknown, count: number): value is number[] =>
  Array.isArray(value) && value.length === count && value.every(Number.isFinite);

function readCamera(camera: Partial<SavedView['camera']> | undefined): View {
  const { center, axes, extent, slab } = camera ?? {};
  if (
    areNumbers(center, 3) &&
    areNumbers(extent, 2) &&
    Math.min(...extent) > 0 &&
    (slab ?? 1) > 0 &&
    Array.isArray(axes) &&
    axes.length === 3 &&
    axes.every((axis) => areNumbers(axis, 3))
  ) {
    const [right, up, out] = axes.map((axis) => vectorAt(axis, 0));
    if (isRigid([right, up, out]) && determinant([right, up, out]) > 0)
      return {
        center: vectorAt(center, 0),
        axes: [right, up, out],
        extent: [extent[0], extent[1]],
        slab: slab ?? Infinity,
      };
  }
  return refuseAttribute("The saved view's camera is damaged.");
}

/** A layer's source that was no URL is not stored, and is taken from the tag's layer in the same place. */
function withFiles(layers: MolViewer['volumeLayers'], tag: MolViewer): MolViewer['volumeLayers'] {
  if (!Array.isArray(layers)) return layers;
  return layers.map((layer: Record<string, unknown> | null, place) => {
    const lacking = SOURCE_KEYS.filter((key) => layer?.[key] === null);
    return {
      ...layer,
      ...Object.fromEntries(lacking.map((key) => [key, tag.volumeLayers?.[place]?.[key]])),
    };
  });
}

/** Every setting is given, so that what was at its default returns there. */
export function readView(
  given: unknown,
  tag: MolViewer,
): { camera: View; settings: SavedView['settings'] } {
  const view = (typeof given === 'string' ? parseJson(given) : given) as
    Partial<SavedView> | null | undefined;
  if (view?.format !== FORMAT) refuseAttribute('That is not a view from saveView.');
  if (![1, 2, VERSION].includes(view.version ?? NaN))
    throw new LabtagsError(
      'unsupported',
      `The view has version ${String(view.version)}, and this release reads up to version ${VERSION}.`,
    );
  const settings = (Object.keys(DEFAULTS) as Name[]).map((name) => [
    name,
    view.settings?.[name] ?? DEFAULTS[name],
  ]);
  return {
    camera: readCamera(view.camera),
    settings: {
      ...(Object.fromEntries(settings) as SavedView['settings']),
      volumeLayers: withFiles(view.settings?.volumeLayers ?? null, tag),
    },
  };
}
