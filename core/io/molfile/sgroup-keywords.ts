/** V2000's lines that give several SGroups one short value each, and V3000's keywords for the same. */
export const PAIRED_FIELDS = { SST: 'SUBTYPE', SCN: 'CONNECT', SNC: 'COMPNO' };

/** Those that give one SGroup a line of text. */
export const TEXT_FIELDS = { SMT: 'LABEL', SCL: 'CLASS', SDD: 'FIELDDISP' };

/** The columns of V2000's SDT line, each with its width. */
export const FIELD_DESCRIPTION = [
  ['FIELDNAME', 30],
  ['FIELDTYPE', 2],
  ['FIELDINFO', 20],
  ['QUERYTYPE', 2],
  ['QUERYOP', 15],
] as const;

/** An SGroup's data is written in pieces of this length. */
export const DATA_LINE_LENGTH = 69;

/** V2000's stereo code for each V3000 CFG of a single bond. A double bond's "either" is 3. */
export const WEDGE_BY_CONFIGURATION = [0, 1, 4, 6];
export const EITHER_DOUBLE = 3;

export const STEREO_COLLECTIONS = {
  abs: 'MDLV30/STEABS',
  or: 'MDLV30/STEREL',
  and: 'MDLV30/STERAC',
};
