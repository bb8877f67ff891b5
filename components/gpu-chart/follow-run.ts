// Charts the frames of an <md-runner> as they come.
import { invalid } from '../../core/plot/data/given.js';
import type { Series } from '../../core/plot/series.js';
import { quote } from '../../core/runtime/errors.js';
import type { Phrase } from '../../core/runtime/phrases.js';
import { translate } from '../../core/runtime/strings.js';
import type { FrameDetail } from '../md-runner/events.js';
import type { MdRunner } from '../md-runner/md-runner.js';
import type { GpuChart } from './gpu-chart.js';
import { readColumnRequest } from './read-attributes.js';

type Observable = keyof FrameDetail;

const ENERGY = 'kcal/mol';
const OBSERVABLES: Record<Observable, [label: Phrase, unit?: string]> = {
  step: ['Step'],
  time: ['Time', 'ps'],
  temperature: ['Temperature', 'K'],
  potential: ['Potential energy', ENERGY],
  kinetic: ['Kinetic energy', ENERGY],
  total: ['Total energy', ENERGY],
  bond: ['Bonds', ENERGY],
  angle: ['Angles', ENERGY],
  torsion: ['Torsions', ENERGY],
  cmap: ['CMAP', ENERGY],
  nonbonded: ['Non-bonded', ENERGY],
  solvation: ['Solvation', ENERGY],
  restraint: ['Restraints', ENERGY],
  volume: ['Volume', 'Å³'],
  density: ['Density', 'g/cm³'],
  nsPerDay: ['Speed', 'ns/day'],
};

function observableNamed(name: string): Observable {
  const names = Object.keys(OBSERVABLES) as Observable[];
  const found = names.find((candidate) => candidate.toLowerCase() === name.trim().toLowerCase());
  if (found) return found;
  throw invalid(`A run has no ${quote(name)}. Use one of: ${names.join(', ')}.`);
}

const namesIn = (list: string | readonly string[]): string[] => String(list).match(/\w+/g) ?? [];

/** It listens at the root, so that the runner may be defined, made or replaced after the chart. */
export function followRun(chart: GpuChart, signal: AbortSignal): void {
  if (signal.aborted) return;
  const request = readColumnRequest(chart);
  const x = observableNamed(request.x || 'time');
  const right = namesIn(request.y2);
  const left = namesIn(request.y.length + right.length > 0 ? request.y : 'temperature');
  const charted = [...left, ...right].map(observableNamed);
  const root = chart.getRootNode() as Document | ShadowRoot;
  let lastStep = Infinity;

  const restart = (frames: readonly FrameDetail[]): void => {
    lastStep = frames.at(-1)?.step ?? Infinity;
    const series = charted.map((name, index): Series => ({
      x: frames.map((frame) => frame[x]),
      y: frames.map((frame) => frame[name]),
      label: translate(OBSERVABLES[name][0]),
      xUnit: OBSERVABLES[x][1],
      yUnit: OBSERVABLES[name][1],
      ...(index >= left.length && { axis: 'y2' }),
    }));
    chart.series = { xLabel: translate(OBSERVABLES[x][0]), series };
  };
  const handleFrame = ({ target, detail }: CustomEvent<FrameDetail>): void => {
    const runner = target as MdRunner;
    if (runner.id !== chart.for || runner.localName !== 'md-runner') return;
    if (detail.step <= lastStep) {
      restart(runner.observations);
      return;
    }
    lastStep = detail.step;
    for (const [index, name] of charted.entries())
      chart.appendData(index, { x: detail[x], y: detail[name] });
  };
  root.addEventListener('frame', handleFrame as EventListener);
  signal.onabort = () => root.removeEventListener('frame', handleFrame as EventListener);

  const runner = root.getElementById(chart.for ?? '') as Partial<MdRunner> | null;
  if (runner?.localName !== 'md-runner')
    throw invalid(`There is no <md-runner> with the id ${quote(chart.for ?? '')}.`);
  restart(runner.observations ?? []);
}
