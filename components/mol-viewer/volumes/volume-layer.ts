import type { Source } from '../../../core/io/source.js';
import type { VolumeSettings } from '../../../core/io/volume/parse-volume.js';
import type { Volume, VolumeParts } from '../../../core/model/volume.js';
import type { ColorMap } from '../../../core/scene/volume/color-ramp.js';
import type { OpacityCurve } from '../../../core/scene/volume/transfer.js';
import type { GridBackend } from '../../../core/tasks/grid-backend.js';

export const VOLUME_STYLES = [
  'auto',
  'solid',
  'transparent',
  'wire',
  'slice',
  'volume',
  'none',
] as const;
export type VolumeStyle = (typeof VOLUME_STYLES)[number];

/** A URL or a file, a `Volume`, or what `Volume.from` takes. */
export type VolumeSource = Source | Volume | VolumeParts;

/** One way of drawing a volume. What is left out is taken from the tag. */
export interface VolumeLayer extends VolumeSettings {
  src?: VolumeSource;
  style?: VolumeStyle;
  /** A value, or standard deviations from the mean as in `1.5 sigma`. `±` gives both lobes. */
  level?: number | string;
  color?: `#${string}`;
  negativeColor?: `#${string}`;
  /** A second volume, whose values colour the isosurface. */
  colorVolume?: VolumeSource;
  /** From 0 to 1. */
  opacity?: number;
  /** The atoms that it is cut to. */
  select?: string;
  /** How far from them it reaches, in Å. */
  radius?: number;
  colorMap?: ColorMap;
  colorRange?: string | readonly number[];
  opacityCurve?: OpacityCurve;
  /** An axis and a position from 0 to 1, as in `z 0.5`. */
  slice?: string | number;
}

export interface ShownVolume {
  volume: Volume;
  style: Exclude<VolumeStyle, 'auto'>;
  /** The values of its one or two isosurfaces. */
  levels: number[];
  /** What made their meshes; null for a style that has none. */
  backend: GridBackend | null;
}
