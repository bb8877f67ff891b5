import type { QuantumModel, QuantumRequest } from './model.js';

/** Each loads on its first use. */
export const QUANTUM_MODELS = {
  eht: async (request) => (await import('./huckel/huckel.js')).createHuckel(request),
  pm3: async (request) => new (await import('./pm3/pm3.js')).Pm3(request),
  gfn0: async (request) => (await import('./xtb/gfn0.js')).createGfn0(request),
  gfn1: async (request) => (await import('./xtb/gfn1.js')).createGfn1(request),
  gfn2: async (request) => (await import('./xtb/gfn2.js')).createGfn2(request),
} satisfies Record<string, (request: QuantumRequest) => Promise<QuantumModel>>;

export type QuantumMethod = keyof typeof QUANTUM_MODELS;
export const QUANTUM_METHODS = Object.keys(QUANTUM_MODELS) as QuantumMethod[];
