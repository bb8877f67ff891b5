/** A JCAMP-DX block. `header` adds to or replaces the usual records, and null leaves one out. */
export function jcamp(table, header = {}) {
  const records = {
    TITLE: 'Sample',
    'JCAMP-DX': '4.24',
    'DATA TYPE': 'INFRARED SPECTRUM',
    XUNITS: '1/CM',
    YUNITS: 'ABSORBANCE',
    ...header,
  };
  const lines = Object.entries(records).flatMap(([label, value]) =>
    value === null ? [] : `##${label}=${value}`,
  );
  return `${[...lines, table, '##END='].join('\n')}\n`;
}

/** An ABIF file from tags such as `DATA9`, each with text, bytes, or a list of 16-bit numbers. */
export function abif(tags) {
  const bodies = Object.values(tags).map((value) => {
    if (typeof value === 'string') return new TextEncoder().encode(value);
    return Array.isArray(value)
      ? Uint8Array.from(value.flatMap((number) => [number >> 8, number & 255]))
      : value;
  });
  const directoryAt = 128 + bodies.reduce((sum, body) => sum + body.length, 0);
  const bytes = new Uint8Array(directoryAt + 28 * bodies.length);
  const view = new DataView(bytes.buffer);
  const writeEntry = (at, tag, count, size, offset) => {
    bytes.set(new TextEncoder().encode(tag.slice(0, 4)), at);
    for (const [field, value] of [
      [4, Number(tag.slice(4))],
      [12, count],
      [16, size],
      [20, offset],
    ])
      view.setUint32(at + field, value);
  };
  bytes.set(new TextEncoder().encode('ABIF'));
  writeEntry(6, 'tdir1', bodies.length, 28 * bodies.length, directoryAt);
  let offset = 128;
  for (const [index, tag] of Object.keys(tags).entries()) {
    const [body, at] = [bodies[index], directoryAt + 28 * index];
    writeEntry(at, tag, body.length, body.length, body.length > 4 ? offset : 0);
    bytes.set(body, body.length > 4 ? offset : at + 20);
    offset += body.length;
  }
  return bytes;
}

const hump = (at) =>
  Array.from({ length: 60 }, (_, scan) => Math.round(900 * Math.exp(-(((scan - at) / 3) ** 2))));

export const TRACE_TAGS = {
  DATA9: hump(10),
  DATA10: hump(22),
  DATA11: hump(34),
  DATA12: hump(46),
  FWO_1: 'GATC',
  PBAS2: 'GATC',
  PLOC2: [10, 22, 34, 46],
  PCON2: Uint8Array.of(9, 40, 55, 30),
};

export const gaussian = (x, place, width) => Math.exp(-4 * Math.LN2 * ((x - place) / width) ** 2);
