// The level of an isosurface, as people write it.
import { refuseValue } from '../../../core/model/row-edits.js';
import type { VolumeStats } from '../../../core/model/volume-data.js';
import { sigmaOf } from '../../../core/scene/volume/direct-field.js';
import { formatNumber } from '../../shared/molecule/legend.js';

const LEVEL = /^(±|\+\/?-|[+-])?\s*((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(σ|sigmas?|rmsd?)?$/;

export interface Level {
  /** Not negative. */
  size: number;
  /** 1, -1 or both. */
  signs: number[];
  /** Counted in standard deviations from the mean, and not from zero. */
  isSigma: boolean;
}

/** A level with no sign has both lobes of a signed volume. */
export function readLevel(given: unknown, isSigned: boolean): Level {
  const match = LEVEL.exec(String(given).trim().toLowerCase().replaceAll('−', '-'));
  if (!match || !Number.isFinite(Number(match[2])))
    refuseValue('The level', given, 'a number, or standard deviations as in 1.5 sigma');
  const [, sign = isSigned ? '±' : '+', size, unit] = match;
  const signs = { '+': [1], '-': [-1] }[sign] ?? [1, -1];
  return { size: Number(size), signs, isSigma: Boolean(unit) };
}

export const valuesOfLevel = ({ size, signs, isSigma }: Level, stats: VolumeStats): number[] =>
  signs.map((sign) => (isSigma ? stats.mean + sign * size * stats.rms : sign * size));

const signOfLevel = ({ signs }: Level, plus: string): string => {
  if (signs.length > 1) return '±';
  return signs[0] < 0 ? '-' : plus;
};

export const writeLevel = (level: Level, isSigned: boolean): string =>
  `${signOfLevel(level, isSigned ? '+' : '')}${level.size}${level.isSigma ? ' sigma' : ''}`;

/** In both kinds of unit, where one figure says it of each lobe. */
export function describeLevel(level: Level, stats: VolumeStats): string {
  const own = `${signOfLevel(level, '').replace('-', '−')}${formatNumber(level.size, 7)}`;
  const values = valuesOfLevel(level, stats);
  const others = values.map((value) =>
    formatNumber(level.isSigma ? value : (value - stats.mean) / sigmaOf(stats)),
  );
  const other = others[1] === `−${others[0]}` ? `±${others[0]}` : others.join(', ');
  return level.isSigma ? `${own} σ (${other})` : `${own} (${other} σ)`;
}
