// Fills in what a page has left unsaid about each volume, as its kind calls for.
import { checkRange } from '../../../core/model/row-edits.js';
import type { Structure } from '../../../core/model/structure.js';
import { cellNumbers } from '../../../core/model/unit-cell.js';
import type { VolumeStats } from '../../../core/model/volume-data.js';
import type { Volume } from '../../../core/model/volume.js';
import { oneOf } from '../../../core/runtime/errors.js';
import { chooseRamp, readColor, type ColorRamp } from '../../../core/scene/volume/color-ramp.js';
import { surveyOf, type Survey } from '../../../core/scene/volume/survey.js';
import type { OpacityCurve } from '../../../core/scene/volume/transfer.js';
import { isUnset, refuseAttribute } from '../../shared/attribute-values.js';
import { formatNumber } from '../../shared/molecule/legend.js';
import type { MolViewer } from '../mol-viewer.js';
import { isCalculated, usualLevelOf } from './calculated-volumes.js';
import { readLevel, valuesOfLevel, type Level } from './levels.js';
import { readOpacityCurve, readSlice, readVolumeLayers, type GivenLayer } from './read-layers.js';
import type { VolumeFiles } from './volume-files.js';
import { VOLUME_STYLES, type VolumeStyle } from './volume-layer.js';

const USUAL_LEVELS = { density: '1.5 sigma', difference: '±3 sigma' };
/** A ligand that the model lacks lies farther from it than its own density does. */
export const USUAL_RADIUS_ANGSTROM = { selection: 1.6, density: 3, difference: 6 };
const TRANSPARENT_OPACITY = 0.45;
const COLORS = {
  density: [0x3f80e8, 0xe5453a],
  difference: [0x1fb548, 0xe5372f],
  signed: [0x3f74e8, 0xe5453a],
  plain: [0x8fb0d6, 0xe5453a],
};

export interface SettledLayer {
  given: GivenLayer;
  volume: Volume;
  survey: Survey;
  style: Exclude<VolumeStyle, 'auto'>;
  level: Level;
  /** The values of the level's lobes, and their colours. */
  values: number[];
  colors: number[];
  colorVolume: Volume | undefined;
  opacity: number;
  /** Undefined for all of the volume, or for a crystal's map all the atoms. */
  select: string | undefined;
  radius: number;
  ramp: ColorRamp;
  curve: OpacityCurve;
  slice: ReturnType<typeof readSlice>;
  warnings: string[];
}

const hasIsosurface = ({ style }: SettledLayer): boolean =>
  ['solid', 'transparent', 'wire'].includes(style);

function kindOfVolume({ data }: Volume, { isSigned }: Survey): keyof typeof COLORS {
  if (data.kind === 'difference') return 'difference';
  if (data.period && data.cell) return 'density';
  return isSigned ? 'signed' : 'plain';
}

function usualStyle(
  { dims }: Volume,
  isMap: boolean,
  { atomCount }: Structure,
): SettledLayer['style'] {
  if (dims.includes(1)) return 'slice';
  if (atomCount === 0) return 'solid';
  return isMap ? 'wire' : 'transparent';
}

/** Each lobe is clear near the background, half seen at its level, and dense at the volume's extreme. */
function usualCurve(
  values: number[],
  { range, isSigned }: Survey,
  { mean }: VolumeStats,
): OpacityCurve {
  const background = isSigned ? 0 : mean;
  const lobes = values.flatMap((value) => {
    const [offset, extreme] = [value - background, range[value < background ? 0 : 1] - background];
    const densest = Math.abs(extreme) > 1.1 * Math.abs(offset) ? extreme : 1.1 * offset;
    return [
      [0.25 * offset, 0],
      [offset, 0.3],
      [densest, 0.9],
    ].map(([place, opacity]) => [background + place, opacity]);
  });
  return readOpacityCurve(lobes);
}

function checkReach(
  { size, isSigma }: Level,
  values: number[],
  { min, max }: VolumeStats,
): string[] {
  if (values.some((value) => value >= min && value < max)) return [];
  const advice = isSigma ? '' : ` For standard deviations, write "${size} sigma".`;
  return [
    `The volume's values run from ${formatNumber(min)} to ${formatNumber(max)}, so there is no surface at that level.${advice}`,
  ];
}

/** A map that belongs to another crystal would look like a bad model. */
function checkCell({ cell, spaceGroup }: Volume, { cell: own }: Structure): string[] {
  if (!cell || !own || !spaceGroup) return [];
  const [first, second] = [cell, own].map(cellNumbers);
  const isSame = first.every((number, place) => Math.abs(number / second[place] - 1) < 0.02);
  return isSame
    ? []
    : ['The map and the model have different unit cells, so they may not belong together.'];
}

function settleLayer(
  given: GivenLayer,
  volume: Volume,
  colorVolume: Volume | undefined,
  structure: Structure,
  isQuiet: boolean,
): SettledLayer {
  const survey = surveyOf(volume.data);
  const kind = kindOfVolume(volume, survey);
  const isMap = kind === 'density' || kind === 'difference';
  const asked = oneOf(given.style ?? 'auto', VOLUME_STYLES, 'style of volume');
  const usual = isQuiet ? 'none' : usualStyle(volume, isMap, structure);
  const style = asked === 'auto' ? usual : asked;
  const level = readLevel(
    given.level ??
      (isCalculated(given.src) ? usualLevelOf(given.src) : undefined) ??
      (isMap ? USUAL_LEVELS[kind] : survey.level),
    survey.isSigned,
  );
  const values = valuesOfLevel(level, volume.stats);
  const [positive, negative] = [given.color, given.negativeColor].map((color, lobe) =>
    color === undefined ? COLORS[kind][lobe] : readColor(color),
  );
  if (given.select !== undefined && typeof given.select !== 'string')
    refuseAttribute("A volume layer's select must be text.");
  const reach = given.select ? 'selection' : (kind === 'difference' && kind) || 'density';
  const layer: SettledLayer = {
    given,
    volume,
    survey,
    style,
    level,
    values,
    colors: level.signs.map((sign) =>
      sign < 0 && (survey.isSigned || level.signs.length > 1) ? negative : positive,
    ),
    colorVolume,
    opacity: checkRange(
      given.opacity ?? (style === 'transparent' ? TRANSPARENT_OPACITY : 1),
      'An opacity',
      0,
      1,
    ),
    select: given.select?.trim() || undefined,
    radius: checkRange(given.radius ?? USUAL_RADIUS_ANGSTROM[reach], 'The radius in Å', 0.1, 100),
    ramp: chooseRamp(given, survey.range, survey.isSigned),
    curve: given.opacityCurve
      ? readOpacityCurve(given.opacityCurve)
      : usualCurve(values, survey, volume.stats),
    slice: readSlice(given.slice ?? ''),
    warnings: [...volume.warnings, ...checkCell(volume, structure)],
  };
  if (hasIsosurface(layer)) layer.warnings.push(...checkReach(level, values, volume.stats));
  return layer;
}

/** `colorsAtoms` says that the tag's volume colours the model, and so is drawn only if a style is given. */
export function settleLayers(
  tag: MolViewer,
  files: VolumeFiles,
  structure: Structure,
  colorsAtoms: boolean,
): SettledLayer[] {
  return readVolumeLayers(tag, files.own?.source).flatMap((given) => {
    const volumes = files.find(given);
    if (volumes.length === 0) return [];
    const colorVolume =
      given.colorVolume === undefined ? undefined : files.find({ src: given.colorVolume }).at(0);
    const main = settleLayer(
      given,
      volumes[0],
      colorVolume,
      structure,
      colorsAtoms && given.place === null,
    );
    if (
      volumes.length < 2 ||
      given.place !== null ||
      !hasIsosurface(main) ||
      tag.differenceLevel === 'none'
    )
      return [main];
    const level = isUnset(tag.differenceLevel) ? undefined : tag.differenceLevel;
    return [
      main,
      settleLayer({ ...given, level, isCompanion: true }, volumes[1], undefined, structure, false),
    ];
  });
}
