import { findBands, type BandRequest, type FoundBands } from '../materials/bands.js';
import { checkOrdered } from '../materials/crystal.js';
import type { ModelData } from '../model/columns.js';
import type { Checkpoint } from '../runtime/progress.js';

export const findModelBands = (
  request: BandRequest & { model: ModelData },
  checkpoint: Checkpoint,
): Promise<FoundBands> => findBands(checkOrdered(request.model), request, checkpoint);
