import { headerNumber, type Spectrum } from '../model/spectrum.js';

const DECIMATIONS = [
  2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048,
];
/**
 * By firmware and decimation, from Westler and Abildgaard, "DMX digital filters and non-Bruker
 * offline processing III" (1996), and its continuation for the Rowland NMR Toolkit.
 */
// prettier-ignore
const DELAYS: Partial<Record<number, number[]>> = {
  10: [44.75, 33.5, 66.625, 59.0833, 68.5625, 60.375, 69.5313, 61.0208, 70.0156, 61.3438, 70.2578,
    61.5052, 70.3789, 61.5859, 70.4395, 61.6263, 70.4697, 61.6465, 70.4849, 61.6566, 70.4924],
  11: [46, 36.5, 48, 50.1667, 53.25, 69.5, 72.25, 70.1667, 72.75, 70.5, 73,
    70.6667, 72.5, 71.3333, 72.25, 71.6667, 72.125, 71.8333, 72.0625, 71.9167, 72.0313],
  12: [46, 36.5, 48, 50.1667, 53.25, 69.5, 71.625, 70.1667, 72.125, 70.5, 72.375,
    70.6667, 72.5, 71.3333, 72.25, 71.6667, 72.125, 71.8333, 72.0625, 71.9167, 72.0313],
  13: [2.75, 2.8333, 2.875, 2.9167, 2.9375, 2.9583, 2.9688, 2.9792, 2.9844, 2.9896, 2.9922, 2.9948],
};

/** The points by which a Bruker spectrometer's digital filter delays the start of an FID. */
export function groupDelay(metadata: Spectrum['metadata']): number {
  const [stated = 0, firmware = 0, decimation = 0] = ['$GRPDLY', '$DSPFVS', '$DECIM'].map((label) =>
    headerNumber(metadata, label),
  );
  return stated > 0 ? stated : (DELAYS[firmware]?.[DECIMATIONS.indexOf(decimation)] ?? 0);
}
