import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { readSpectra, writeSpectra } from '../../dist/lib/core.js';
import { readCases, referenceUrl } from './cases.js';

/** The answers have twelve digits. */
const RELATIVE_TOLERANCE = 1e-10;
const PPM_TOLERANCE = 0.002;
const CUTS_PER_FILE = 40;

const sum = (values) => values.reduce((total, value) => total + value, 0);

function summarize(spectra) {
  const [
    {
      kind,
      x,
      y,
      ppm,
      xUnit,
      yUnit,
      channelOrder,
      channels,
      sequence,
      qualities = [],
      peakPositions = [],
    },
  ] = spectra;
  return {
    spectra: spectra.length,
    kind,
    points: x.length,
    firstX: x[0],
    lastX: x.at(-1),
    firstPpm: ppm?.[0],
    lastPpm: ppm?.at(-1),
    xUnit,
    yUnit,
    firstY: y[0],
    minY: y.reduce((a, b) => Math.min(a, b)),
    maxY: y.reduce((a, b) => Math.max(a, b)),
    sumY: sum(y),
    channelOrder,
    channelSums: channels?.map(sum),
    sequence,
    firstQualities: [...qualities],
    firstPeakPositions: [...peakPositions],
  };
}

function assertMatches(key, actual, expected) {
  if (typeof expected === 'number') {
    const tolerance = key.endsWith('Ppm') ? PPM_TOLERANCE : RELATIVE_TOLERANCE * Math.abs(expected);
    assert.ok(Math.abs(actual - expected) <= tolerance, `${key} is ${actual}, not ${expected}`);
  } else {
    assert.deepEqual(
      key.startsWith('first') ? actual.slice(0, expected.length) : actual,
      expected,
      key,
    );
  }
}

describe('reference spectra', () => {
  for (const { file, format, unlabelled, expect } of readCases('spectra')) {
    const bytes = readFileSync(referenceUrl(`spectra/${file}`));

    it(`reads ${file}`, async () => {
      const actual = summarize(await readSpectra(bytes));
      // A file that does not state its kind may be given none.
      if (unlabelled && actual.kind === 'other') actual.kind = expect.kind;
      for (const [key, expected] of Object.entries(expect))
        assertMatches(key, actual[key], expected);
    });

    if (format !== 'ab1') {
      it(`writes ${file} as JCAMP-DX that reads back the same`, async () => {
        const spectra = await readSpectra(bytes);
        const again = await readSpectra(await writeSpectra(spectra));
        const essence = ({ kind, y, imaginary, xUnit, yUnit, isSticks, assignments }) => ({
          kind,
          y,
          imaginary,
          xUnit,
          yUnit,
          isSticks,
          assignments,
        });
        assert.deepEqual(again.map(essence), spectra.map(essence));
        for (const key of ['x', 'ppm'])
          assert.ok(
            (spectra[0][key] ?? []).every(
              (value, index) => Math.abs(value - again[0][key][index]) < 1e-9,
            ),
            key,
          );
      });
    }

    if (format !== 'text') {
      it(`never takes a cut-off ${file} for a shorter spectrum`, async () => {
        const whole = (await readSpectra(bytes)).map(({ y }) => y);
        for (let cut = 1; cut < CUTS_PER_FILE; cut++) {
          const result = await readSpectra(
            bytes.subarray(0, Math.floor((cut * bytes.length) / CUTS_PER_FILE)),
          ).catch((error) => error);
          if (Array.isArray(result))
            assert.deepEqual(
              result.map(({ y }) => y),
              whole,
              `cut ${cut}`,
            );
          else
            assert.ok(
              result.code !== 'internal' && (format === 'ab1' || result.line > 0),
              `cut ${cut}: ${result.message}`,
            );
        }
      });
    }
  }
});
