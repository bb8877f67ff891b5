// An IMD server behind its bridge. Its atoms lie along x, and each frame moves the first by 0.01 Å, and by any force on it.
import { once } from 'node:events';
import WebSocket from 'ws';

const FRAME_MS = 20;

function header(type, length) {
  const bytes = Buffer.alloc(8);
  bytes.writeInt32BE(type);
  bytes.writeInt32BE(length, 4);
  return bytes;
}

function serve(socket, query, run) {
  const order = query.has('big-endian') ? 'BE' : 'LE';
  const atomCount = Number(query.get('atoms') ?? 3);
  const numbers = (values, integerCount) => {
    const bytes = Buffer.alloc(4 * values.length);
    for (const [at, value] of values.entries())
      bytes[`write${at < integerCount ? 'Int32' : 'Float'}${order}`](value, 4 * at);
    return bytes;
  };
  // A bridge cuts the stream anywhere.
  const send = (...parts) => {
    const bytes = Buffer.concat(parts);
    for (let at = 0; at < bytes.length; at += 13) socket.send(bytes.subarray(at, at + 13));
  };
  let [isRunning, rate, force] = [false, 10, [0, 0, 0]];
  const timer = setInterval(() => {
    if (!isRunning) return;
    run.step += rate;
    run.first = run.first.map((value, axis) => value + 0.01 * (force[axis] + Number(axis === 2)));
    const positions = Array.from({ length: atomCount }, (_, atom) =>
      atom === 0 ? run.first : [atom === 1 ? -8 : 8, 3, 0],
    );
    const energies = numbers([run.step, 300, -41.84, -83.68, 1, 2, 4.184, 8.368, 5, 6], 1);
    send(
      ...(query.has('no-energies') ? [] : [header(1, 1), energies]),
      header(2, atomCount),
      numbers(positions.flat(), 0),
    );
  }, FRAME_MS);
  socket.on('close', () => clearInterval(timer));
  socket.on('message', (bytes) => {
    const type = bytes.readInt32BE();
    run.received.push(type);
    if (type === 3 || type === 7) isRunning = !isRunning;
    if (type === 8) rate = bytes.readInt32BE(4);
    if (type === 6) force = [12, 16, 20].map((at) => bytes[`readFloat${order}`](at));
  });
  send(header(4, 0).subarray(0, 4), numbers([Number(query.get('version') ?? 2)], 1));
}

/** Each path is a run of its own, which outlasts its connections. */
export async function startMockImd() {
  const server = new WebSocket.Server({ host: '127.0.0.1', port: 0 });
  const runs = new Map();
  server.on('connection', (socket, request) => {
    const { pathname, searchParams } = new URL(request.url, 'ws://localhost');
    const run = runs.get(pathname) ?? { step: 0, first: [0, 0, 0], received: [] };
    runs.set(pathname, Object.assign(run, { socket }));
    serve(socket, searchParams, run);
  });
  await once(server, 'listening');
  return {
    close: () => server.close(),
    commands: {
      'imd-origin': () => `ws://127.0.0.1:${server.address().port}`,
      'imd-received': (path) => runs.get(path)?.received ?? [],
      'imd-drop': (path) => runs.get(path).socket.terminate() ?? true,
    },
  };
}
