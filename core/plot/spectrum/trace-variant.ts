import type { Spectrum } from '../../model/spectrum.js';
import { translate } from '../../runtime/strings.js';
import type { ChartVariant } from '../chart/axis-chart.js';
import type { Series } from '../series.js';
import {
  CALLS_SHARE,
  colorOfBase,
  drawBaseCalls,
  firstReadableRange,
  nearestBase,
} from './base-calls.js';

export function channelSeries({ x, channels = [], channelOrder = '' }: Spectrum): Series[] {
  return channels
    .map((y, channel): Series => ({ x, y, label: channelOrder.charAt(channel), lineWidth: 1.2 }))
    .sort((a, b) => (a.label ?? '').localeCompare(b.label ?? ''));
}

/** What makes a chart of four channels a sequencing trace. */
export function traceVariant(trace: Spectrum): ChartVariant {
  const { sequence = '', qualities, peakPositions } = trace;
  return {
    homeX: firstReadableRange(trace),
    description: [
      trace.title,
      translate('Sequencing trace of {count} bases', { count: sequence.length }),
    ]
      .filter(Boolean)
      .join('. '),
    landmarks: (marks) =>
      marks
        .slice(0, 1)
        .flatMap(({ context: { x, plot } }) =>
          Array.from(peakPositions ?? [], (scan) => ({ x: x.toPixel(scan), y: plot.top })),
        ),
    colorOf: ({ label }, style) => colorOfBase(label, style),
    widenY: ([min, max]) => [min, peakPositions ? min + (max - min) / (1 - CALLS_SHARE) : max],
    decorate: (marks) => ({
      under: [],
      over: marks.slice(0, 1).flatMap(({ context }) => drawBaseCalls(trace, context)),
    }),
    retitle(scan) {
      const base = nearestBase(trace, scan);
      if (base === undefined) return `${translate('Scan')} ${scan}`;
      const call = `${translate('Base {number}', { number: base + 1 })}: ${sequence[base]}`;
      return qualities
        ? `${call}, ${translate('quality {value}', { value: qualities[base] })}`
        : call;
    },
  };
}
