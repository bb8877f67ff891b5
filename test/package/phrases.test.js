import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { PROJECT, run } from './installed.js';

const read = (path) => readFileSync(join(PROJECT, path), 'utf8');

// The compiler checks the other way round: that each phrase in use is listed.
it('lists no phrase for translation that the tags do not use', () => {
  const source = run(PROJECT, 'git', 'ls-files', 'core/*.ts', 'components/*.ts')
    .split('\n')
    .filter((path) => path && !path.endsWith('phrases.ts'))
    .map(read)
    .join();
  const phrases = Object.keys(JSON.parse(read('dist/strings.json')));
  assert.ok(phrases.includes('Reset view') && phrases.includes('error: not-found'));
  const isUsed = (phrase) =>
    /^(error:|Next|Previous) /.test(phrase) ||
    [`'${phrase}'`, ` ${phrase}: `].some((form) => source.includes(form));
  assert.deepEqual(
    phrases.filter((phrase) => !isUsed(phrase)),
    [],
  );
});
