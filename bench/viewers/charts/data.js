// The same seeded data for every contender, made before any clock starts.

function createRandom() {
  let state = 1;
  // Park and Miller's minimal standard generator.
  return () => (state = (state * 16807) % 2147483647) / 2147483647;
}

function column(length, valueAt) {
  const values = new Float64Array(length);
  for (let row = 0; row < length; row++) values[row] = valueAt(row);
  return values;
}

/** 200 Lorentzian lines on noise. */
function createSpectrum(count, random) {
  const y = column(count, () => random() / 100);
  for (let line = 0; line < 200; line++) {
    const [center, height, halfWidth] = [count * random(), random() ** 3, count / 5000];
    for (let row = 0; row < count; row++)
      y[row] += height / (1 + ((row - center) / halfWidth) ** 2);
  }
  return { x: column(count, (row) => row), y };
}

export function createData({ type, count }) {
  const random = createRandom();
  const normal = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  if (type === 'spectrum') return createSpectrum(count, random);
  if (type === 'scatter')
    return { x: column(count, () => count * (0.5 + normal() / 10)), y: column(count, normal) };
  if (type === 'ternary') {
    const share = () => column(count, () => Math.exp(normal() / 2));
    return { a: share(), b: share(), c: share() };
  }
  let level = 0;
  const x = column(count, (row) => row);
  const y = column(count, () => (level += random() - 0.5));
  if (type === 'line') return { x, y };
  const open = column(count, (row) => y[Math.max(row - 1, 0)]);
  const high = column(count, (row) => Math.max(open[row], y[row]) + random());
  const low = column(count, (row) => Math.min(open[row], y[row]) - random());
  return { x, open, high, low, close: y };
}

/** Rows that carry on from the data's last ones. */
export function nextRows(data, firstX, count) {
  const rows = Object.entries(data).map(([name, values]) => [name, values.slice(-count)]);
  return { ...Object.fromEntries(rows), x: column(count, (row) => firstX + row) };
}
