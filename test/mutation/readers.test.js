// Every reader must answer a damaged file with a sound result or a LabtagsError, and soon.
//
// MUTATION_ROUNDS    multiplies the count of mutants; 1 if not set
// MUTATION_SEED      gives other mutants; 1 if not set
// MUTATION_SECONDS   is how long one mutant may take; 20 if not set
// MUTATION_ONLY      is a list of readers, or the one mutant that a failure names
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { describe, it } from 'node:test';
import { READERS } from './readers.js';

const {
  MUTATION_ROUNDS = '1',
  MUTATION_SEED = '1',
  MUTATION_SECONDS = '20',
  MUTATION_ONLY = Object.keys(READERS).join(),
} = process.env;
const MOST_FAULTS = 8;

/** Runs mutants until there are no more, or one of them ends the process. Resolves to which. */
function runProcess(request, tally) {
  const child = fork(new URL('run-mutants.js', import.meta.url), [JSON.stringify(request)], {
    execArgv: ['--max-old-space-size=1200'],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let [current, timer, hasFinished, lastWords] = [null, null, false, ''];
  const blame = (fault) => {
    tally.faults.push(
      [
        `MUTATION_SEED=${MUTATION_SEED} MUTATION_ONLY=${current.mutant} npm run test:mutation`,
        ...current.steps,
        fault,
      ].join('\n  '),
    );
    current = null;
  };
  const giveUp = () => {
    blame(`It took more than ${MUTATION_SECONDS} s.`);
    child.kill('SIGKILL');
  };
  child.stderr.on('data', (text) => (lastWords += text));
  child.on('message', ({ started, outcome, fault, isDone }) => {
    clearTimeout(timer);
    if (child.killed) return;
    if (started) {
      current = started;
      tally.started++;
      timer = setTimeout(giveUp, 1000 * Number(MUTATION_SECONDS));
    }
    if (outcome) tally[outcome]++;
    if (outcome) current = null;
    if (fault) blame(fault);
    hasFinished = Boolean(isDone);
    if (tally.faults.length >= MOST_FAULTS) child.kill('SIGKILL');
  });
  return new Promise((resolve, reject) => {
    child.on('close', (code) => {
      clearTimeout(timer);
      if (current) blame(`The process ended: ${lastWords.slice(0, 600)}`);
      else if (code) reject(new Error(`A seed could not be read: ${lastWords}`));
      resolve(hasFinished || Boolean(code));
    });
  });
}

describe('a damaged file gives a sound result or a LabtagsError', () => {
  for (const choice of MUTATION_ONLY.split(',')) {
    const [reader, name, number] = choice.split(':');
    it(reader, async (test) => {
      const request = {
        reader,
        randomSeed: MUTATION_SEED,
        rounds: Number(MUTATION_ROUNDS),
        only: name && { name, number: Number(number) },
      };
      const tally = { started: 0, read: 0, refused: 0, faults: [] };
      for (let isDone = false; !isDone && tally.faults.length < MOST_FAULTS;)
        isDone = await runProcess({ ...request, skipped: tally.started }, tally);
      test.diagnostic(`${tally.started} mutants: ${tally.read} read, ${tally.refused} refused`);
      if (tally.faults.length > 0) assert.fail(tally.faults.join('\n\n'));
      assert.ok(name ? tally.started === 1 : tally.refused > 0, 'No mutant was tried or refused.');
    });
  }
});
