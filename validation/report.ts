// The report of a validation, and its comparison with an earlier one.
import type { ValidationCase } from './validation-case.js';

export const REPORT_FORMAT = { format: 'labtags-gpu-validation', version: 1 } as const;

/** A deviation has drifted once it is this many times the baseline's, and a tenth of what is allowed. */
const DRIFT_FACTOR = 4;
const NOTICEABLE_SHARE = 0.1;
const TWIN_TOLERANCE = 1e-6;
/** Timings on a shared machine vary twofold, and short ones by more. */
const SLOWING_FACTOR = 3;
const LEAST_COMPARED_MS = 30;

export type Profile = 'smoke' | 'full';

export interface Result {
  case: string;
  operation: string;
  requestedBackend: string;
  actualBackend: string | null;
  status: 'pass' | 'fail' | 'skip';
  /** Why it failed or was skipped. */
  reason: string | null;
  twinBackend: string;
  twinMs: number | null;
  backendMs: number | null;
  speedUp: number | null;
  unit: string;
  largestDeviation: number | null;
  rmsDeviation: number | null;
  tolerance: ValidationCase['tolerance'];
  /** The root mean square of the twin's own values, which shows a change that both back ends have made. */
  twinRms: number | null;
  twinTriangles: number | null;
  triangles: number | null;
}

export type Report = typeof REPORT_FORMAT & {
  profile: Profile;
  filter: string;
  /** Null without WebGPU. */
  adapter: { vendor: string; architecture: string; isSoftware: boolean } | null;
  results: Result[];
};

const keyOf = (result: Result): string => `${result.case} on ${result.requestedBackend}`;

function compareResult(
  now: Result,
  before: Result,
  isSameAdapter: boolean,
  checksSpeed: boolean,
): string[] {
  if (before.status !== 'pass') return [];
  if (now.status !== 'pass')
    return [`passed, and now ${now.status === 'skip' ? 'is skipped' : 'fails'}`];
  const faults: string[] = [];
  if (Math.abs((now.twinRms ?? 0) - (before.twinRms ?? 0)) > TWIN_TOLERANCE * (before.twinRms ?? 0))
    faults.push(
      `the twin's values have drifted, from an RMS of ${before.twinRms ?? ''} to ${now.twinRms ?? ''}`,
    );
  if (now.twinTriangles !== before.twinTriangles)
    faults.push(
      `the twin's triangles were ${before.twinTriangles ?? ''}, and are ${now.twinTriangles ?? ''}`,
    );
  // Another GPU rounds in its own way, and has its own speed.
  if (!isSameAdapter) return faults;
  for (const measure of ['largest', 'rms'] as const) {
    const [old, own] = [before, now].map((result) => result[`${measure}Deviation`] ?? 0);
    if (own > Math.max(DRIFT_FACTOR * old, NOTICEABLE_SHARE * now.tolerance[measure]))
      faults.push(`the ${measure} deviation has drifted from ${old} to ${own}`);
  }
  const isTimed =
    checksSpeed &&
    Math.min(now.twinMs ?? 0, now.backendMs ?? 0, before.twinMs ?? 0) >= LEAST_COMPARED_MS;
  if (isTimed && (now.speedUp ?? 0) < (before.speedUp ?? 0) / SLOWING_FACTOR)
    faults.push(`the speed-up has fallen from ${before.speedUp ?? ''} to ${now.speedUp ?? ''}`);
  return faults;
}

/** What has failed, and what has become worse since the baseline. */
export function findFaults(
  report: Report,
  baseline: Report | null,
  checksSpeed: boolean,
): string[] {
  const failures = report.results.flatMap((result) =>
    result.status === 'fail' ? `${keyOf(result)}: ${result.reason ?? ''}` : [],
  );
  if (!baseline) return failures;
  const given: Partial<Record<string, unknown>> = baseline;
  if (given.format !== REPORT_FORMAT.format || given.version !== REPORT_FORMAT.version)
    return [...failures, `The baseline is not a report of version ${REPORT_FORMAT.version}.`];
  const isSameAdapter = JSON.stringify(report.adapter) === JSON.stringify(baseline.adapter);
  const isWhole =
    report.filter === '' && (report.profile === 'full' || baseline.profile === 'smoke');
  const changes = baseline.results.flatMap((before) => {
    const now = report.results.find((result) => keyOf(result) === keyOf(before));
    const lost = isWhole && before.status === 'pass' ? ['passed, and is no longer run'] : [];
    return (now ? compareResult(now, before, isSameAdapter, checksSpeed) : lost).map(
      (fault) => `${keyOf(before)}: ${fault}`,
    );
  });
  return [...failures, ...changes];
}
