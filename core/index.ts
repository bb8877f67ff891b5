export { dssp } from './analysis/dssp.js';
export { setDatabaseUrl, type DatabaseName } from './io/databases.js';
export type { ReadOptions, Source } from './io/source.js';
export type { StructureParts } from './model/bare-molecule.js';
export type { Bonds, ResidueKind, UnitCell } from './model/columns.js';
export type { AtomRecord, ResidueRecord } from './model/records.js';
export { Structure } from './model/structure.js';
export { LabtagsError, type ErrorCode } from './runtime/errors.js';
export { readStructure } from './tasks/read-structure.js';
