import type { Rgba } from '../../runtime/painter.js';
import { translate } from '../../runtime/strings.js';
import { mix, parseRamp, RAMP_STEPS, sampleRamp, withAlpha } from '../colors.js';
import { invalid } from '../data/given.js';
import { toNumbers } from '../data/values.js';
import type { Shape } from '../drawing.js';
import { fitColorBar } from '../marks/color-bar.js';
import { chooseLevels, cutContours } from './contours.js';
import { densityField, interpolateField, valueAt, type Field } from './field.js';
import { toFan, type PlacedSeries, type TernaryLayer } from './layer.js';
import { lineWithin, polygonWithin } from './triangle.js';

const TRANSPARENT: Rgba = [0, 0, 0, 0];

function fieldOf({ given, what, x, y }: PlacedSeries, isDensity: boolean): Field {
  if (isDensity) return densityField(x, y);
  const values = toNumbers(given.value, `The value of the contour ${what}`);
  if (values.length !== x.length)
    throw invalid(`In ${what}, there are ${x.length} rows but ${values.length} values.`);
  const field = interpolateField(x, y, values);
  if (field.length === 0)
    throw invalid(`The contour ${what} needs three points with values that are not on one line.`);
  return field;
}

/** Filled contours of a value, or of the density of the points. `tints` uses the series' own colour. */
export function fieldLayer(placed: PlacedSeries, isDensity: boolean, tints: boolean): TernaryLayer {
  const { given } = placed;
  const field = fieldOf(placed, isDensity);
  const { levels, bands, segments } = cutContours(
    field,
    chooseLevels(field, isDensity ? { colorRange: [0, 1], ...given } : given),
  );
  const ramp = parseRamp(given.colorMap);
  // The thinnest density is left clear, so that the plot shows where there are no points.
  const colorOf = (band: number): Rgba =>
    isDensity && band === 0 && levels[0] <= 0
      ? TRANSPARENT
      : sampleRamp(ramp, (band + 0.5) / bands.length);
  const range = [levels[0], levels[levels.length - 1]] as const;
  const stepped = Array.from({ length: RAMP_STEPS }, (_, step) => {
    const value = range[0] + ((step + 0.5) / RAMP_STEPS) * (range[1] - range[0]);
    return colorOf(levels.findLastIndex((level) => level <= value));
  });
  const title =
    given.colorLabel ?? (isDensity ? translate('Relative density') : (given.label ?? ''));

  return {
    swatch: tints ? 'box' : 'none',
    fitColorBar: tints
      ? undefined
      : (height, style) => fitColorBar({ range, ramp: stepped, title }, height, style),
    draw({ frame, minima, color, style }) {
      const fills = bands.map((pieces, band): Shape => {
        const shown = pieces
          .map((piece) => polygonWithin(piece, minima))
          .filter((piece) => piece.length > 2);
        const fill = tints ? withAlpha(color, (0.7 * band) / bands.length) : colorOf(band);
        return {
          kind: 'strips',
          strips: fill[3] > 0 ? shown.map((piece) => toFan(frame.toPath(piece))) : [],
          color: fill,
        };
      });
      const paths = segments
        .flatMap((segment) => lineWithin(segment, minima))
        .map((part) => frame.toPath(part));
      return {
        under: [
          ...fills,
          {
            kind: 'lines',
            paths,
            color: tints ? color : mix(style.paper, style.axis, 0.3),
            width: 0.6,
          },
        ],
      };
    },
    find(_, vertex) {
      const value = valueAt(field, vertex);
      return value === undefined
        ? null
        : { index: null, vertex, values: { value }, distance: Infinity };
    },
  };
}
