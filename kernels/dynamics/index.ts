// core/dynamics/cpu/kernels.ts has the types of these for the caller.
export { allocate } from '../memory';
export { addAllPairs, placeInOrder } from './all-pairs';
export { addDescreeningForces, addPolarization, sumDescreening } from './born';
export { collectForces, setSystem } from './clusters';
export { addClosePairs, setLongRange } from './pair-forces';
export { findPairs } from './pair-search';
export { addReciprocal, setMesh } from './pme';
export { placeSorted, setBox, sortAtoms } from './sorting';
