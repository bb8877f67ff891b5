import {
  angleDegrees,
  dihedralDegrees,
  length,
  subtract,
  type Vector,
} from '../../core/math/vector.js';
import { checkIndex } from '../../core/model/check-index.js';
import type { Structure } from '../../core/model/structure.js';
import { LabtagsError, quote } from '../../core/runtime/errors.js';
import { translate } from '../../core/runtime/strings.js';
import type { Hit } from '../../core/scene/pick.js';
import { isUnset, refuseAttribute } from '../shared/attribute-values.js';
import type { AtomReference, Measurement } from './events.js';

export const MEASUREMENT_KINDS = ['distance', 'angle', 'torsion'] as const;
const MOST_MEASUREMENTS = 500;
/** Three atoms this near to a line define no plane. */
const LEAST_BEND_DEGREES = 0.1;

const angleAt = ([a, b, c]: Vector[]): number => angleDegrees(subtract(a, b), subtract(c, b));

/** NaN where it is not defined. */
export function measurePoints(points: Vector[]): number {
  const [a, b, c, d] = points;
  if (points.length === 2) return length(subtract(a, b));
  if (points.slice(1).some((point, index) => length(subtract(point, points[index])) === 0))
    return NaN;
  if (points.length === 3) return angleAt(points);
  const isBent = (angle: number): boolean =>
    angle > LEAST_BEND_DEGREES && angle < 180 - LEAST_BEND_DEGREES;
  return isBent(angleAt([a, b, c])) && isBent(angleAt([b, c, d]))
    ? dihedralDegrees(a, b, c, d)
    : NaN;
}

export function describeMeasurement({ kind, value }: Measurement): string {
  if (Number.isNaN(value)) return translate('undefined');
  return kind === 'distance'
    ? `${value.toFixed(2)} Å`
    : `${value.toFixed(1).replace(/^-(0\.0$)?/, (_, zero?: string) => zero ?? '−')}°`;
}

function toHit(reference: unknown, structures: Structure[]): Hit {
  if (typeof reference === 'string') {
    const atoms = structures[0].select(reference);
    if (atoms.length === 1) return { atom: atoms[0], subject: 0, copy: 0 };
    throw new LabtagsError(
      'selection',
      `A measurement needs one atom, but ${quote(reference, 80)} matches ${atoms.length}.`,
    );
  }
  const {
    index,
    copy = 0,
    structureIndex = 0,
  } = (typeof reference === 'object' && reference ? reference : { index: reference }) as Extract<
    AtomReference,
    object
  >;
  const subject = checkIndex(structureIndex, structures.length, 'structure');
  return { atom: checkIndex(index, structures[subject].atomCount, 'atom'), subject, copy };
}

export function readMeasurements(given: unknown, structures: Structure[]): Hit[][] {
  const isList = (entry: unknown): entry is unknown[] =>
    Array.isArray(entry) && entry.length >= 2 && entry.length <= 4;
  if (isUnset(given)) return [];
  if (!Array.isArray(given) || !given.every(isList) || given.length > MOST_MEASUREMENTS)
    refuseAttribute(
      `The measurements must be a JSON array of up to ${MOST_MEASUREMENTS} lists of two to four atoms, as in [[0, 5], ["resi 8 and name CA", 12]].`,
    );
  return given.map((atoms) => atoms.map((atom) => toHit(atom, structures)));
}

export const toReference = ({ atom, subject, copy }: Hit): AtomReference =>
  subject === 0 && copy === 0 ? atom : { index: atom, copy, structureIndex: subject };
