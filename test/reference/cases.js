import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const folder =
  process.env.LABTAGS_REFERENCE ??
  fileURLToPath(new URL('../../../shared/reference', import.meta.url));
if (!existsSync(folder))
  throw new Error(`There are no reference files in ${folder}. Set LABTAGS_REFERENCE.`);

export const referenceUrl = (path) => pathToFileURL(join(folder, path));

export const readCases = (subject) =>
  JSON.parse(readFileSync(referenceUrl(`${subject}/cases.json`), 'utf8'));
