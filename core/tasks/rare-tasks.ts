import type { FileRequest } from '../io/source.js';
import type { VolumeFile } from '../model/volume-data.js';
import type { Checkpoint } from '../runtime/progress.js';

/** The tasks that no first picture needs. Their list is kept out of what every page loads. */
export const RARE_TASKS = {
  readStructure: async () => (await import('./structure-task.js')).readStructureData,
  parseRecords: async () => (await import('./structure-task.js')).parseRecords,
  readFrames: async () => (await import('./trajectory-task.js')).readFrames,
  writeStructure: async () => (await import('../io/write/write-records.js')).writeRecords,
  writeSpectra: async () => (await import('../io/spectra/write-jcamp.js')).writeSpectra,
  poseModel: async () => (await import('./viewer-tasks.js')).poseModel,
  fitModel: async () => (await import('./viewer-tasks.js')).fitModel,
  expandCrystal: async () => (await import('./crystal-view-task.js')).expandCrystal,
  readVolume: async () => (await import('../io/volume/parse-volume.js')).parseVolume,
  writeVolume: async () => (await import('../io/volume/write-volume.js')).encodeVolume,
  extractIsosurface: async () =>
    (await import('../analysis/isosurface/marching-cubes.js')).extractIsosurface,
  describeGrid: async () => {
    const { completeVolume } = await import('../model/volume-data.js');
    return (file: VolumeFile) => Promise.resolve(completeVolume(file));
  },
  readMaps: async () => (await import('../io/volume/parse-volume.js')).parseMaps,
  cutGrid: async () => (await import('../analysis/cut-grid.js')).cutGrid,
  prepareDirectField: async () =>
    (await import('../scene/volume/direct-field.js')).prepareDirectField,
  buildTransfer: async () => (await import('../scene/volume/transfer.js')).buildTransfer,
  planSurface: async () => (await import('../analysis/surface/surface-plan.js')).planSurface,
  finishSurface: async () =>
    (await import('../analysis/surface/molecular-surface.js')).finishSurface,
  buildSurface: async () => (await import('../analysis/surface/molecular-surface.js')).buildSurface,
  sumPotentials: async () => (await import('../forcefield/coulomb-potential.js')).sumPotentials,
  calculateEnergy: async () => (await import('./calculation-tasks.js')).calculateEnergy,
  optimizeGeometry: async () => (await import('./calculation-tasks.js')).optimizeGeometry,
  findVibrations: async () => (await import('./vibration-task.js')).findVibrations,
  findElectronicStructure: async () =>
    (await import('./electronic-tasks.js')).findElectronicStructure,
  findExcitations: async () => (await import('./electronic-tasks.js')).findExcitations,
  findIntegrals: async () => (await import('./ab-initio-tasks.js')).findIntegrals,
  findSchwarzBounds: async () => (await import('./ab-initio-tasks.js')).findSchwarzBounds,
  findCisd: async () => (await import('./ab-initio-tasks.js')).findCisd,
  findField: async () => (await import('./electronic-tasks.js')).findField,
  sumGaussianField: async () =>
    (await import('../quantum/fields/gaussian-field.js')).sumGaussianField,
  findNmr: async () => (await import('./nmr-task.js')).findNmr,
  findHoseCodes: async () => (await import('./nmr-task.js')).findHoseCodes,
  findGasteigerCharges: async () => (await import('./calculation-tasks.js')).findGasteigerCharges,
  findShownCharges: async () => (await import('./calculation-tasks.js')).findShownCharges,
  findSolvation: async () => (await import('./calculation-tasks.js')).findSolvation,
  findShapeDescriptors: async () => (await import('./calculation-tasks.js')).findShapeDescriptors,
  findBondOrders: async () => (await import('./calculation-tasks.js')).findBondOrders,
  embedMolecule: async () => (await import('./conformer-tasks.js')).embedMolecule,
  embedMore: async () => (await import('./conformer-tasks.js')).embedMore,
  rankConformers: async () => (await import('./conformer-tasks.js')).rankConformers,
  embedBounds: async () => (await import('./distance-task.js')).embedBounds,
  matchPatterns: async () => (await import('./graph-tasks.js')).matchPatterns,
  runReaction: async () => (await import('./graph-tasks.js')).runReaction,
  writeSmiles: async () => (await import('./graph-tasks.js')).writeSmiles,
  drawGraph: async () => (await import('./graph-tasks.js')).drawGraph,
  findFingerprint: async () => (await import('./graph-tasks.js')).findFingerprint,
  findDescriptors: async () => (await import('./graph-tasks.js')).findDescriptors,
  findFeatures: async () => (await import('./graph-tasks.js')).findFeatures,
  findAromaticity: async () => (await import('./graph-tasks.js')).findAromaticity,
  findStereodescriptors: async () => (await import('./graph-tasks.js')).findStereodescriptors,
  findPkaSites: async () => (await import('./graph-tasks.js')).findPkaSites,
  decodeText: async () => {
    const { decodeText } = await import('../io/text.js');
    return ({ content }: FileRequest, checkpoint: Checkpoint) => decodeText(content, checkpoint);
  },
  buildFramework: async () => (await import('./crystal-tasks.js')).buildFramework,
  relaxCrystal: async () => (await import('./crystal-tasks.js')).relaxCrystal,
  listPeriodicBonds: async () => (await import('./crystal-tasks.js')).listPeriodicBonds,
  listHapticities: async () => (await import('./crystal-tasks.js')).listHapticities,
  findBands: async () => (await import('./band-task.js')).findModelBands,
  findReactionPath: async () => (await import('./reaction-task.js')).findReactionPath,
  integrateNetwork: async () => (await import('./network-tasks.js')).integrateNetwork,
  findSteadyState: async () => (await import('./network-tasks.js')).findSteadyState,
  findEnvironments: async () => (await import('./environment-task.js')).findEnvironments,
  growForest: async () => (await import('../learning/ensembles.js')).growForest,
  boostTrees: async () => (await import('../learning/ensembles.js')).boostTrees,
  applyEnsemble: async () => (await import('../learning/apply-ensemble.js')).applyEnsemble,
  prepareModel: async () => (await import('../preparation/prepare-model.js')).prepareModel,
  mergeParameters: async () => (await import('./parameter-tasks.js')).mergeParameters,
  writeRun: async () => (await import('../dynamics/export/write-run.js')).writeRun,
  writeCheckpoint: async () =>
    (await import('../dynamics/checkpoint/write-checkpoint.js')).writeCheckpoint,
  splitMolecules: async () => (await import('../dynamics/split-molecules.js')).splitMolecules,
  exposedAreas: async () => (await import('../analysis/shrake-rupley.js')).exposedAreas,
  deviationMatrix: async () => (await import('../math/best-fit.js')).deviationMatrix,
};
