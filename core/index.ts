export { subtractBaseline, type BaselineOptions } from './analysis/baseline.js';
export { broaden, type BroadenOptions } from './analysis/broaden.js';
export { downsampleLTTB } from './analysis/downsample.js';
export { dssp } from './analysis/dssp.js';
export { integrate } from './analysis/integrate.js';
export { findPeaks, type Peak, type PeakOptions } from './analysis/peaks.js';
export type { Curve, Values } from './analysis/series-values.js';
export { movingAverage, savitzkyGolay } from './analysis/smoothing.js';
export {
  calculateStats,
  validateData,
  type Stats,
  type Validation,
} from './analysis/statistics.js';
export type { SimulationOptions } from './dynamics/options.js';
export type { MinimizeOptions, Pull, Simulation, SimulationState } from './dynamics/simulation.js';
export type { Energy } from './forcefield/potential.js';
export { setDatabaseUrl, type DatabaseName } from './io/databases.js';
export type { ReadOptions, Source } from './io/source.js';
export { cartesianToTernary, ternaryToCartesian } from './math/ternary.js';
export type { StructureParts } from './model/bare-molecule.js';
export type { Bonds, ResidueKind, UnitCell } from './model/columns.js';
export type { AtomRecord, ResidueRecord } from './model/records.js';
export { Structure } from './model/structure.js';
export type { Column, Table } from './model/table.js';
export {
  formatScientific,
  formatValue,
  formatWithPrefix,
  getBestPrefix,
  type Prefix,
} from './plot/number-format.js';
export { LabtagsError, type ErrorCode } from './runtime/errors.js';
export { createSimulation } from './tasks/create-simulation.js';
export { readStructure } from './tasks/read-structure.js';
export { readTable, type ReadTableOptions } from './tasks/read-table.js';

export type { Spectrum, SpectrumInput, SpectrumKind } from './model/spectrum.js';
export { readSpectra, writeSpectra } from './tasks/spectra.js';
