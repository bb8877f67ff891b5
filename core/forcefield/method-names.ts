import type { Method } from './methods.js';

/** Their parameters are a user's file. */
export type FileMethod = 'reaxff' | 'network';

/** It may be a name as a caller wrote it. */
export const isFileMethod = (method: string): method is FileMethod =>
  /^\s*(reaxff|network)\s*$/i.test(method);

/** As the literature writes them. */
export const METHOD_NAMES: Record<Method, string> = {
  uff: 'UFF',
  mmff94: 'MMFF94',
  reaxff: 'ReaxFF',
  network: 'a network potential',
  eht: 'extended Hückel',
  pm3: 'PM3',
  gfn0: 'GFN0-xTB',
  gfn1: 'GFN1-xTB',
  gfn2: 'GFN2-xTB',
  hf: 'HF',
  'hf-3c': 'HF-3c',
  svwn: 'SVWN5',
  pbe: 'PBE',
};
