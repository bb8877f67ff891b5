// Predictions against measured spectra. The errors that the plots state must be those that are measured here.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import {
  broaden,
  excitations,
  findPeaks,
  fromSmiles,
  predictNmr,
  vibrations,
} from '../../dist/lib/core.js';
import { inProject } from '../../scripts/paths.js';
import { referenceUrl } from './cases.js';

const EV_NANOMETERS = 1239.842;
/** Every method on every molecule takes a quarter of an hour, so CI takes only GFN2's infrared bands. */
const IS_WHOLE = process.env.LABTAGS_ALL_METHODS === '1';
const STATED = JSON.parse(readFileSync(inProject('core/spectroscopy/typical-errors.json'), 'utf8'));

const measured = (name) => JSON.parse(readFileSync(referenceUrl(`measured/${name}.json`), 'utf8'));
const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;
const meanSizeOf = (values) => meanOf(values.map(Math.abs));
const medianSizeOf = (values) => Float64Array.from(values, Math.abs).sort()[values.length >> 1];
const nearestTo = (wanted, places) =>
  places.reduce((best, own) => (Math.abs(own - wanted) < Math.abs(best - wanted) ? own : best));

const countHeavyAtoms = (smiles) => smiles.match(/Cl|Br|[BCNOFPSIcnos]/g).length;

/** The mean errors of the sorted shifts of carbon, and of hydrogen on carbon. */
async function measureShifts(test, records, method) {
  const errors = { c13: [], h1: [] };
  const selections = { c13: 'element C', h1: 'element H and within 1.25 of element C' };
  for (const record of records) {
    const structure = await fromSmiles(record.smiles, { relax: Boolean(method) });
    const { signals } = await predictNmr(structure, { method, conformers: 0 });
    const shiftOf = (atom) => signals.find(({ atoms }) => atoms.includes(atom)).shift;
    for (const nucleus of Object.keys(selections).filter((name) => record[name])) {
      const ours = Float64Array.from(structure.select(selections[nucleus]), shiftOf).sort();
      assert.equal(ours.length, record[nucleus].length, record.smiles);
      errors[nucleus].push(...ours.map((shift, at) => shift - record[nucleus][at]));
    }
  }
  const [carbon, hydrogen] = Object.values(errors).map(meanSizeOf);
  test.diagnostic(
    `${records.length} molecules: 13C ${carbon.toFixed(2)} ppm, 1H ${hydrogen.toFixed(3)} ppm`,
  );
  return [carbon, hydrogen];
}

describe('predicted spectra', () => {
  it('gives the shifts of molecules that the model was not fitted to', async (test) => {
    const [carbon, hydrogen] = await measureShifts(test, measured('nmr'));
    assert.ok(carbon <= 2.5 && hydrogen <= 0.2);
  });

  for (const method of IS_WHOLE ? Object.keys(STATED.giao) : [])
    it(`states the error of ${method}'s shifts`, async (test) => {
      const records = measured('nmr').filter(({ smiles }) => countHeavyAtoms(smiles) <= 6);
      const [carbon, hydrogen] = await measureShifts(test, records, method);
      const { C, H } = STATED.giao[method];
      assert.ok(Math.abs(carbon - C) <= 0.5 && Math.abs(hydrogen - H) <= 0.05);
    });

  // Each measured band of a fifth of the strongest or more, to the nearest predicted one of a tenth or more.
  for (const method of IS_WHOLE ? Object.keys(STATED.ir) : ['gfn2'])
    it(`states the error of ${method}'s infrared bands`, async (test) => {
      const errors = [];
      for (const { smiles, bands } of measured('ir')) {
        const { frequencies, intensities } = await vibrations(await fromSmiles(smiles), { method });
        const { x, y } = broaden(frequencies, intensities, { shape: 'lorentzian', width: 20 });
        const places = findPeaks(x, y, { threshold: 0.1 }).map((peak) => peak.x);
        for (const { wavenumber } of bands.filter(({ relative }) => relative >= 0.2))
          errors.push(nearestTo(wavenumber, places) - wavenumber);
      }
      test.diagnostic(
        `${errors.length} bands, median size ${medianSizeOf(errors).toFixed(0)}, mean size ${meanSizeOf(errors).toFixed(0)} cm⁻¹, mean ${meanOf(errors).toFixed(0)}`,
      );
      assert.ok(Math.abs(medianSizeOf(errors) - STATED.ir[method]) <= 1);
    });

  // The strongest measured maximum, or a dye's π-π* band, to the nearest maximum of the curve as it is drawn.
  for (const method of IS_WHOLE ? Object.keys(STATED.uvvis) : [])
    it(`states the error of ${method}'s ultraviolet maxima`, async (test) => {
      const errors = { nist: [], photoswitch: [] };
      let leftOut = 0;
      for (const { smiles, set, bands } of measured('uvvis')) {
        const band = bands.find(({ transition }) => transition !== 'n-pi*');
        const found = await fromSmiles(smiles)
          .then((structure) => excitations(structure, { method }))
          .catch((error) => {
            if (!['unsupported', 'unstable', 'invalid-argument'].includes(error.code)) throw error;
          });
        const [energies, strengths] = ['energy', 'oscillatorStrength'].map(
          (name) => found?.transitions.map((own) => own[name]) ?? [],
        );
        const { x, y } = broaden(energies, strengths, { width: 0.5 });
        const places =
          x.length > 0 ? findPeaks(x, y, { threshold: 0.05 }).map((peak) => peak.x) : [];
        if (band && places.length > 0)
          errors[set].push(nearestTo(EV_NANOMETERS / band.nm, places) - EV_NANOMETERS / band.nm);
        else leftOut++;
      }
      const all = Object.values(errors).flat();
      const [whole, nist, dyes] = [all, errors.nist, errors.photoswitch].map(
        (own) => `${meanSizeOf(own).toFixed(2)} (${meanOf(own).toFixed(2)})`,
      );
      test.diagnostic(
        `median size ${medianSizeOf(all).toFixed(2)}; mean size (and mean) in eV: all ${whole}, NIST ${nist}, dyes ${dyes}; ${leftOut} left out`,
      );
      assert.ok(Math.abs(medianSizeOf(all) - STATED.uvvis[method]) <= 0.05);
    });
});
