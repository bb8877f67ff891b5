import type { QuantumModel, QuantumRequest } from './model.js';

export const AB_INITIO_METHODS = ['hf', 'hf-3c', 'svwn', 'pbe'] as const;
export const BASIS_NAMES = ['sto-3g', '3-21g', '6-31g', 'minix'] as const;
export const USUAL_BASIS = '6-31g';

export type AbInitioMethod = (typeof AB_INITIO_METHODS)[number];
export type BasisName = (typeof BASIS_NAMES)[number];
/** A method with its basis, as chemists write them. */
export type LevelOfTheory = `${Exclude<AbInitioMethod, 'hf-3c'>}/${BasisName}`;

const abInitio = (method: AbInitioMethod) => async (request: QuantumRequest) =>
  (await import('./ab-initio/restricted-model.js')).RestrictedModel.create(method, request);

/** Each loads on its first use. */
export const QUANTUM_MODELS = {
  eht: async (request) => (await import('./huckel/huckel.js')).createHuckel(request),
  pm3: async (request) => new (await import('./pm3/pm3.js')).Pm3(request),
  gfn0: async (request) => (await import('./xtb/gfn0.js')).createGfn0(request),
  gfn1: async (request) => (await import('./xtb/gfn1.js')).createGfn1(request),
  gfn2: async (request) => (await import('./xtb/gfn2.js')).createGfn2(request),
  hf: abInitio('hf'),
  'hf-3c': abInitio('hf-3c'),
  svwn: abInitio('svwn'),
  pbe: abInitio('pbe'),
} satisfies Record<string, (request: QuantumRequest) => Promise<QuantumModel>>;

export type QuantumMethod = keyof typeof QUANTUM_MODELS;
export const QUANTUM_METHODS = Object.keys(QUANTUM_MODELS) as QuantumMethod[];

export const isAbInitio = (method: string): method is AbInitioMethod =>
  AB_INITIO_METHODS.some((own) => own === method);
