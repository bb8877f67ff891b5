/** What R, pandas, databases and spreadsheets in several languages write for no value. */
const PROGRAM_MARK =
  /^(|NA|N\/A|n\/a|-?NaN|-?nan|NaT|<NA>|null|NULL|\\N|#N\/[AD]|#N\/A N\/A|#NV|#NA|#¡?[A-ZÀ-Ü/0]{3,}[!?]|#¿NOMBRE\?|#{3,}|Err:\d+)$/;

/** What people type. Among words these may be real values: Na is sodium, and - a DNA strand. */
const TYPED_MARK = /^('?[-–—]+|[.?*…]+|n[./]? ?[ad]\.?|nan|null|nil|none|missing|undefined)$/i;

export const isMissingText = (cell: string): boolean => PROGRAM_MARK.test(cell);

export const isMissingValue = (cell: string): boolean =>
  PROGRAM_MARK.test(cell) || TYPED_MARK.test(cell);
