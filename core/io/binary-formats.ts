export type BinaryFormat = 'bcif' | 'dcd' | 'xtc' | 'trr' | 'netcdf';

const GROMACS_MAGIC_NUMBERS: Partial<Record<number, BinaryFormat>> = {
  1993: 'trr',
  1995: 'xtc',
  2023: 'xtc',
};

/** From a file's first bytes. */
export function binaryFormatOf(bytes: Uint8Array): BinaryFormat | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  if (start.includes('CORD') && bytes.subarray(0, 8).includes(0)) return 'dcd';
  if (start.startsWith('CDF') && bytes[3] < 8) return 'netcdf';
  // A MessagePack map, and one of its three keys.
  if (bytes[0] >> 4 === 8 && /encoder|version|dataBlocks/.test(start)) return 'bcif';
  return start.startsWith('\0\0') ? GROMACS_MAGIC_NUMBERS[256 * bytes[2] + bytes[3]] : undefined;
}
