export { subtractBaseline, type BaselineOptions } from './analysis/baseline.js';
export { broaden, type BroadenOptions } from './analysis/broaden.js';
export { butina } from './analysis/butina.js';
export { exactMass, formula, molecularWeight } from './analysis/composition.js';
export {
  applyNcs,
  buildAssembly,
  fillCell,
  symmetryMates,
  type SymmetryMate,
} from './analysis/crystal/expand.js';
export { findSpaceGroup, type SpaceGroup } from './analysis/crystal/space-group.js';
export { downsampleLTTB } from './analysis/downsample.js';
export { dssp } from './analysis/dssp.js';
export { integrate } from './analysis/integrate.js';
export type { Mesh } from './analysis/isosurface/contour.js';
export type { PairingOptions } from './analysis/pair-atoms.js';
export { findPeaks, type Peak, type PeakOptions } from './analysis/peaks.js';
export { findRings } from './analysis/rings.js';
export { rotatableBonds } from './analysis/rotatable-bonds.js';
export type { Curve, Values } from './analysis/series-values.js';
export { movingAverage, savitzkyGolay } from './analysis/smoothing.js';
export {
  calculateStats,
  validateData,
  type Stats,
  type Validation,
} from './analysis/statistics.js';
export { rmsd, superpose, type RmsdOptions, type Superposition } from './analysis/superpose.js';
export { validate, type Finding } from './analysis/validate.js';
export type { PkaSite } from './chemistry/pka/predict-pka.js';
export type { Descriptors } from './chemistry/properties/descriptors.js';
export type { GraphFeatures } from './chemistry/properties/graph-features.js';
export type { Helicity } from './chemistry/properties/helicity.js';
export { tanimoto } from './chemistry/properties/tanimoto.js';
export { helicity, setDihedral } from './chemistry/torsion-edits.js';
export type { SimulationFormat } from './dynamics/export/write-run.js';
export type { SimulationOptions } from './dynamics/options.js';
export type { MinimizeOptions, Pull, Simulation, SimulationState } from './dynamics/simulation.js';
export type { MoleculeState } from './dynamics/split-molecules.js';
export type { Solvation } from './forcefield/hct-solvation.js';
export type { Method } from './forcefield/methods.js';
export type { Energy } from './forcefield/potential.js';
export { setDatabaseUrl, type DatabaseName } from './io/databases.js';
export type { ReadOptions, Source } from './io/source.js';
export type { Strictness } from './io/strictness.js';
export type { OrcaSettings } from './io/write/orca-input.js';
export type { EnvironmentSettings } from './learning/environment-settings.js';
export { integrateBrillouinZone, type KMesh, type KMeshOptions } from './materials/k-points.js';
export type { Coordination } from './materials/periodic-bonds.js';
export { cartesianToTernary, ternaryToCartesian } from './math/ternary.js';
export type { Transform } from './math/transform.js';
export type { Calculation, DatabaseReference, TorsionTree } from './model/annotations.js';
export type { Atom, AtomRecord } from './model/atom.js';
export type { StructureParts } from './model/bare-molecule.js';
export type { Bonds, ResidueKind, UnitCell } from './model/columns.js';
export type { Assembly } from './model/copies.js';
export type { Chain, Conformer, Residue } from './model/hierarchy.js';
export type { Collection, SGroup, StereoGroup } from './model/molfile-notes.js';
export type { Spectrum, SpectrumInput, SpectrumKind } from './model/spectrum.js';
export { Structure } from './model/structure.js';
export type { Column, Table } from './model/table.js';
export type { Trajectory, TrajectoryFrame } from './model/trajectory.js';
export { Volume, type VolumeParts } from './model/volume.js';
export {
  formatScientific,
  formatValue,
  formatWithPrefix,
  getBestPrefix,
  type Prefix,
} from './plot/number-format.js';
export type { ChartData } from './plot/series.js';
export type { ReportEntry } from './preparation/draft.js';
export type { Potential } from './reactions/plain-landscape.js';
export type { RateConstants } from './reactions/rate-theory.js';
export { LabtagsError, type ErrorCode } from './runtime/errors.js';
export {
  bandStructure,
  blochSum,
  kMesh,
  type BandOptions,
  type BandStructure,
} from './tasks/band-structure.js';
export {
  calculate,
  gasteigerCharges,
  optimize,
  perceiveBondOrders,
  type CalculateOptions,
  type EnergyOptions,
  type GasteigerOptions,
  type OptimizeOptions,
} from './tasks/calculate.js';
export type { CalculationResult, ShapeDescriptors } from './tasks/calculation-tasks.js';
export { chartToArrow, packChart, type PackedChart } from './tasks/chart-payload.js';
export { fromSmilesBatch, type ConformerBatch } from './tasks/conformer-batch.js';
export {
  fromSmiles,
  generateConformers,
  to3D,
  type EmbedOptions,
  type Ensemble,
  type EnsembleOptions,
} from './tasks/conformers.js';
export { createSimulation } from './tasks/create-simulation.js';
export type { PeriodicBonds } from './tasks/crystal-tasks.js';
export {
  buildFramework,
  hapticity,
  periodicBonds,
  relaxCrystal,
  type BuildingBlock,
  type FrameworkOptions,
  type RelaxedCrystal,
  type RelaxOptions,
} from './tasks/crystals.js';
export { capacitanceScan, doubleLayer } from './tasks/double-layer.js';
export type {
  CapacitanceScan,
  DoubleLayer,
  DoubleLayerOptions,
  ScanOptions,
} from './tasks/electrode-results.js';
export type { DistanceEmbedding } from './tasks/distance-task.js';
export { boys } from './math/boys.js';
export type { BasisName, LevelOfTheory } from './quantum/models.js';
export {
  cisd,
  gaussianIntegrals,
  schwarzBounds,
  type BasisOptions,
  type CisdOptions,
  type GaussianIntegrals,
  type IntegralOptions,
} from './tasks/ab-initio.js';
export type { CisdResult } from './tasks/ab-initio-tasks.js';
export { electronicGrid, type ElectronicGridOptions } from './tasks/electronic-grid.js';
export {
  electronicStructure,
  excitations,
  type ElectronicStructureOptions,
  type ExcitationOptions,
} from './tasks/electronic-structure.js';
export type { ElectronicStructure, Excitations } from './tasks/electronic-tasks.js';
export { embedDistances, type DistanceBound } from './tasks/embed-distances.js';
export { environmentVectors, type EnvironmentOptions } from './tasks/environment-vectors.js';
export {
  aromaticity,
  descriptors,
  fingerprint,
  graphFeatures,
  matchSmarts,
  predictPka,
  react,
  stereochemistry,
  toSmiles,
  type FingerprintOptions,
  type SmartsOptions,
} from './tasks/graph-chemistry.js';
export type { Stereodescriptors } from './tasks/graph-tasks.js';
export type { GridOptions } from './tasks/grid-backend.js';
export {
  arrhenius,
  rateConstants,
  solveKinetics,
  steadyState,
  type Kinetics,
  type KineticsOptions,
  type NetworkOptions,
  type ReactionNetwork,
} from './tasks/kinetics.js';
export {
  marchingCubes,
  type Isosurface,
  type MarchingCubesOptions,
} from './tasks/marching-cubes.js';
export {
  molecularSurface,
  type MolecularSurface,
  type MolecularSurfaceOptions,
} from './tasks/molecular-surface.js';
export type { SteadyState } from './tasks/network-tasks.js';
export { hoseCodes, predictNmr, type NmrOptions, type NmrPrediction } from './tasks/nmr.js';
export {
  electrostaticPotential,
  type PotentialGrid,
  type PotentialOptions,
} from './tasks/potentials.js';
export { prepare, type Preparation, type PrepareOptions } from './tasks/prepare.js';
export type {
  Arrhenius,
  ArrheniusOptions,
  RateOptions,
  ReactionState,
  ReactionStep,
} from './tasks/rates.js';
export {
  growingString,
  reactionPath,
  type ReactionPath,
  type ReactionPathOptions,
  type StringOptions,
  type StringPath,
} from './tasks/reaction-path.js';
export { readStructure, type ReadStructureOptions } from './tasks/read-structure.js';
export { readStructures, type ReadStructuresOptions } from './tasks/read-structures.js';
export { readTable, type ReadTableOptions } from './tasks/read-table.js';
export { readTrajectory } from './tasks/read-trajectory.js';
export { rmsdMatrix, type RmsdMatrixOptions } from './tasks/rmsd-matrix.js';
export { sasa, type Sasa, type SasaOptions } from './tasks/sasa.js';
export {
  shapeDescriptors,
  solvationEnergy,
  type ShapeOptions,
  type SolvationOptions,
} from './tasks/shape-and-solvation.js';
export { readSpectra, writeSpectra } from './tasks/spectra.js';
export { applyModel, trainModel, type TrainOptions, type TreeModel } from './tasks/tree-models.js';
export { vibrations, type VibrationOptions, type Vibrations } from './tasks/vibrations.js';
export { readVolume, writeVolume, type ReadVolumeOptions } from './tasks/volumes.js';
export {
  splitByMolecule,
  writeCheckpoint,
  writeParameters,
  writeSimulation,
  type ExportOptions,
} from './tasks/write-simulation.js';
export { writeStructure, type WriteOptions } from './tasks/write-structure.js';
