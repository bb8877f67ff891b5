import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { REFERENCE } from '../../scripts/paths.js';

if (!existsSync(REFERENCE))
  throw new Error(`There are no reference files in ${REFERENCE}. Set LABTAGS_REFERENCE.`);

export const referenceUrl = (path) => pathToFileURL(join(REFERENCE, path));

export const readCases = (subject) =>
  JSON.parse(readFileSync(referenceUrl(`${subject}/cases.json`), 'utf8'));

const TRAJECTORY_FORMATS = ['dcd', 'xtc', 'trr', 'netcdf'];
const MAP_FORMATS = ['ccp4', 'mtz', 'sfcif', 'cube', 'dx'];

export const trajectoryCases = readCases('formats').filter(({ format }) =>
  TRAJECTORY_FORMATS.includes(format),
);
export const structureCases = readCases('formats').filter(
  ({ format }) => ![...TRAJECTORY_FORMATS, ...MAP_FORMATS].includes(format),
);
export const volumeCases = readCases('formats').filter(({ format }) =>
  MAP_FORMATS.includes(format),
);
