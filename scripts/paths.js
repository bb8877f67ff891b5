import { fileURLToPath } from 'node:url';

export const inProject = (path = '') => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Real files with independent programs' answers, which are kept outside the repository. */
export const REFERENCE = process.env.LABTAGS_REFERENCE ?? inProject('../shared/reference');
