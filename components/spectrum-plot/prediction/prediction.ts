import type { Spectrum } from '../../../core/model/spectrum.js';
import type { Structure } from '../../../core/model/structure.js';
import type { ProgressOptions } from '../../../core/runtime/progress.js';

/** A band, a transition or a signal. */
export interface PredictedFeature {
  /** In the unit of the predicted spectra. */
  x: number;
  /** In km/mol, as an oscillator strength, or as a count of nuclei or electrons. */
  intensity: number;
  label: string;
  /** Those that move most, or that give the signal. */
  atoms: number[];
  /** Only a typical value for such an atom. */
  isRough?: boolean;
  /** A vibration's displacements. */
  mode?: Float64Array;
  /** As `<mol-viewer orbital>` takes them. */
  orbitals?: string[];
}

export interface Prediction {
  /** The method and its typical error, as the plot states them. */
  note: string;
  /** The molecule as it was calculated. */
  structure: Structure;
  spectra: Spectrum[];
  features: PredictedFeature[];
  /** In the unit of x: how near to a feature the pointer must be. */
  reach: number;
}

export interface PredictionSettings {
  /** Empty for the usual one. */
  method: string;
  basis: string | undefined;
  /** Of the spectrometer, in MHz. */
  frequency: number;
}

/** What was calculated, which can be drawn for any width of line. 0 is the usual one. */
export type Predictor = (
  structure: Structure,
  settings: PredictionSettings,
  progress: ProgressOptions,
) => Promise<(lineWidth: number) => Prediction>;
