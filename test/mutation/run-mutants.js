// Gives one reader its mutants, in a process of its own so that a hang or a crash can be told of.
import { mutate, toBytes, toFile } from './mutate.js';
import { READERS } from './readers.js';
import { checkError } from './soundness.js';

const MOST_MUTANTS = 60;
const FEWEST_MUTANTS = 6;
const BYTES_PER_SEED = 300_000;
const MOST_RESIDENT_MB = 1500;

// As on a page that allows no workers: a simulation starts at once, and errors keep their causes.
globalThis.Worker = class {
  constructor() {
    throw new Error('There are no workers here.');
  }
};

const { reader, randomSeed, rounds, only, skipped } = JSON.parse(process.argv[2]);
const { read, seeds, kind = 'text', cost = 1 } = READERS[reader];
const tell = (message) => new Promise((resolve) => process.send(message, resolve));

function countMutants({ length }) {
  const affordable = Math.min(BYTES_PER_SEED / length, MOST_MUTANTS);
  return Math.ceil((rounds * Math.max(affordable, FEWEST_MUTANTS)) / cost);
}

/** Resolves to `read` or `refused`, and rejects if the reader broke its contract. */
async function attempt(file, name) {
  const outcome = await read(toBytes(file), name).then(
    () => 'read',
    (error) => checkError(error) ?? 'refused',
  );
  const residentMb = process.resourceUsage().maxRSS / 1000;
  if (residentMb > MOST_RESIDENT_MB) throw new Error(`It took ${Math.round(residentMb)} MB.`);
  return outcome;
}

let place = 0;
for (const [name, make] of seeds) {
  const whole = toFile(await make());
  // A seed that is refused as it stands would test nothing.
  await read(toBytes(whole), name);
  const numbers = only
    ? [only.number].filter(() => only.name === name)
    : Array(countMutants(whole)).keys();
  for (const number of numbers) {
    if (place++ < skipped) continue;
    const mutant = `${reader}:${name}:${number}`;
    const { file, steps } = mutate(whole, kind, `${randomSeed}:${mutant}`);
    await tell({ started: { mutant, steps } });
    try {
      await tell({ outcome: await attempt(file, name) });
    } catch (error) {
      await tell({ fault: error.stack.slice(0, 600) });
      // The peak of memory never falls, so only a new process can tell of the next.
      if (process.resourceUsage().maxRSS / 1000 > MOST_RESIDENT_MB) process.exit();
    }
  }
}
await tell({ isDone: true });
process.exit();
