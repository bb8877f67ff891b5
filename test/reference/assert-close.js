import assert from 'node:assert/strict';

export function assertClose(actual, expected, tolerance) {
  const isClose =
    actual.length === expected.length &&
    expected.every((value, index) => Math.abs(actual[index] - value) <= tolerance);
  assert.ok(isClose, `${actual.join(', ')} is not within ${tolerance} of ${expected.join(', ')}`);
}
