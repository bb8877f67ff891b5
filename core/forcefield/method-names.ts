import type { Method } from './methods.js';

/** As the literature writes them. */
export const METHOD_NAMES: Record<Method, string> = {
  uff: 'UFF',
  mmff94: 'MMFF94',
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
