// Seeded damage to a file. A file is a string with one character for each byte.
import { createHash } from 'node:crypto';
import { decode, encode } from '@msgpack/msgpack';

// prettier-ignore
const EXTREME_NUMBERS = [
  '0', '-1', '1', '2', '-24', '0.5', '119', '200', '999', '65536', '4999999', '2147483648',
  '-2147483649', '99999999999999999999', '1e30', '1e308', '1e999', '1e-320', 'NaN', 'Infinity', '',
];
const ODD_WORDS = ['constructor', '__proto__', '?', '.', '"', "'", '(', '*****', '#', '-', ''];
// prettier-ignore
const EXTREME_WORDS = [
  0, 1, 2, -1, -2, 119, 65_536, 4_999_999, 2 ** 31 - 1, -(2 ** 31),
  // NaN and infinity in single precision, and as the upper half of a double.
  0x7fc00000, 0x7f800000, 0x7ff80000, 0x7ff00000,
];
const EXTREME_VALUES = [0, -1, 0.5, 119, 2 ** 31, 1e308, NaN, Infinity, '', 'x', null, [], {}];
/** Enough to overflow the stack if spread, and for a quadratic search to stand out. */
const LONG_RUN = 200_000;
const MANY_LINES = 5000;
const HEADER_BYTES = 1024;

export const toBytes = (file) => Buffer.from(file, 'latin1');
export const toFile = (bytes) => Buffer.from(bytes).toString('latin1');

/** The same key gives the same choices. */
function createDice(key) {
  let count = 0;
  const below = (limit) =>
    createHash('sha256').update(`${key} ${count++}`).digest().readUInt32LE() % Math.max(limit, 1);
  return { below, pick: (choices) => choices[below(choices.length)] };
}

const replaced = (file, start, length, text) =>
  file.slice(0, start) + text + file.slice(start + length);
const show = (text) => JSON.stringify(text.slice(0, 90));

/** Each kind of line is as likely as any other, so that a count is hit as often as all the atoms. */
function pickLine(lines, dice) {
  const kinds = new Map();
  let heading = '';
  for (const [index, line] of lines.entries()) {
    if (/^(%FLAG|\[|@|!|##)/.test(line)) heading = line.slice(0, 30);
    const start = line.slice(0, 24).replace(/[-+\d.\s]+/g, '0');
    const kind = heading + start.slice(0, /^[_%#R]/.test(start) ? 14 : 4);
    if (!kinds.has(kind)) kinds.set(kind, []);
    kinds.get(kind).push(index);
  }
  const members = dice.pick([...kinds.values()]);
  return dice.pick([members[0], members.at(-1), dice.pick(members)]);
}

/** `change` edits the list of lines in place, and says what it did. */
const onLine = (change) => (file, dice) => {
  const lines = file.split('\n');
  const index = pickLine(lines, dice);
  const before = `line ${index + 1}, ${show(lines[index])}`;
  const action = change(lines, index, dice);
  return [lines.join('\n'), `${before}: ${action}`];
};

const onMatch = (pattern, replace) =>
  onLine((lines, index, dice) => {
    const match = dice.pick([...lines[index].matchAll(pattern)]);
    if (!match) return 'kept';
    const text = replace(match[0], dice);
    lines[index] = replaced(lines[index], match.index, match[0].length, text);
    return `${show(match[0])} at column ${match.index + 1} becomes ${show(text)} (${text.length} long)`;
  });

const NUMBER = / {0,12}-?\d+(\.\d*)?(e[-+]?\d+)?/gi;
const repeated = (text, length) => text.repeat(Math.ceil(length / text.length));

function truncate(file, dice) {
  const anywhere = dice.below(dice.pick([file.length, Math.min(file.length, 200)]));
  const end = dice.pick([anywhere, file.lastIndexOf('\n', anywhere) + 1 || anywhere]);
  return [file.slice(0, end), `cut at byte ${end}`];
}

/** Headers come first, but those of MTZ and AB1 come last. */
function pickOffset({ length }, dice) {
  const span = Math.min(length, dice.pick([128, HEADER_BYTES, 4 * HEADER_BYTES]));
  const [early, late] = [dice.below(span), length - 1 - dice.below(span)];
  return dice.pick([early, early, late, dice.below(length)]);
}

function flipByte(file, dice) {
  const offset = pickOffset(file, dice);
  const byte = dice.pick([file.charCodeAt(offset) ^ (1 << dice.below(8)), dice.below(256)]);
  return [replaced(file, offset, 1, String.fromCharCode(byte)), `byte ${offset} becomes ${byte}`];
}

function dropBytes(file, dice) {
  const [offset, count] = [pickOffset(file, dice), dice.pick([1, 4, 80, 1000])];
  return [replaced(file, offset, count, ''), `${count} bytes dropped at ${offset}`];
}

function replaceBinaryWord(file, dice) {
  const offset = pickOffset(file, dice) & ~3;
  const word = Buffer.alloc(4);
  word[dice.pick(['writeInt32LE', 'writeInt32BE'])](dice.pick(EXTREME_WORDS));
  return [
    replaced(file, offset, 4, toFile(word)),
    `word at ${offset} becomes ${word.toString('hex')}`,
  ];
}

/** For the text within a binary file, whose offsets must stay. */
function overwriteText(file, dice) {
  const start = Math.max(file.length - 4 * HEADER_BYTES, 0);
  const match = dice.pick([...file.slice(start).matchAll(/ +[\w.,+/-]+/g)]);
  if (!match) return [file, 'kept'];
  const [{ length }, offset] = [match[0], start + match.index];
  const text = dice.pick(EXTREME_NUMBERS).padStart(length).slice(0, length);
  return [
    replaced(file, offset, length, text),
    `${show(match[0])} at ${offset} becomes ${show(text)}`,
  ];
}

const onTree = (parse, format) => (file, dice) => {
  const root = { value: parse(file) };
  const isBranch = (node) => node !== null && typeof node === 'object' && !ArrayBuffer.isView(node);
  let [parent, key, path] = [root, 'value', ''];
  while (isBranch(parent[key]) && Object.keys(parent[key]).length > 0 && dice.below(10) > 0) {
    parent = parent[key];
    key = dice.pick(Object.keys(parent));
    path += `/${key}`;
  }
  const value = dice.pick(EXTREME_VALUES);
  const isDropped = parent !== root && dice.below(5) === 0;
  if (!isDropped) parent[key] = value;
  else if (Array.isArray(parent)) parent.splice(Number(key), 1);
  else delete parent[key];
  const shown = typeof value === 'number' ? value : JSON.stringify(value);
  return [format(root.value), `${path} ${isDropped ? 'dropped' : `becomes ${shown}`}`];
};

const replaceNumber = onMatch(NUMBER, (_, dice) => ` ${dice.pick(EXTREME_NUMBERS)}`);
const replaceNumberInColumns = onMatch(NUMBER, ({ length }, dice) =>
  dice.pick(EXTREME_NUMBERS).padStart(length).slice(0, length),
);

const TEXT = [
  truncate,
  flipByte,
  dropBytes,
  ...Array(4).fill(replaceNumber),
  ...Array(4).fill(replaceNumberInColumns),
  onMatch(/[^\s,]+/g, (_, dice) => dice.pick(ODD_WORDS)),
  onMatch(/\s.*/g, () => ''),
  onLine((lines, index, dice) => `${lines.splice(index, dice.pick([1, 1, 3, 20])).length} dropped`),
  onLine((lines, index) => {
    lines.splice(index, 0, lines[index]);
    return 'doubled';
  }),
  onLine((lines, index, dice) => {
    const other = pickLine(lines, dice);
    [lines[index], lines[other]] = [lines[other], lines[index]];
    return `swapped with line ${other + 1}`;
  }),
];

const STRETCHES = [
  onMatch(/./g, (character) => repeated(character, LONG_RUN)),
  onMatch(/./g, (character) => `${repeated(character, LONG_RUN)}x`),
  onMatch(/[^\s,]+[\s,]?/g, (word) => repeated(word, 2 * LONG_RUN)),
  onMatch(/^/g, () => repeated('\n', LONG_RUN)),
  onMatch(/^.{1,200}$/g, (line) => `${line}\n`.repeat(MANY_LINES) + line),
];

const BINARY = [truncate, flipByte, flipByte, dropBytes, ...Array(4).fill(replaceBinaryWord)];
const changeJson = onTree(JSON.parse, JSON.stringify);
const changePacked = onTree(
  (file) => decode(toBytes(file)),
  (value) => toFile(encode(value)),
);

/** For each kind of file, the mutations that may come first and those that may follow. */
const MUTATIONS = {
  text: [[...TEXT, ...TEXT, ...STRETCHES], TEXT],
  line: [TEXT, TEXT],
  json: [[...TEXT, ...STRETCHES, ...Array(10).fill(changeJson)], TEXT],
  binary: [BINARY, BINARY],
  mtz: [[...BINARY, ...Array(8).fill(overwriteText)], BINARY],
  messagepack: [[...BINARY, ...Array(24).fill(changePacked)], BINARY],
};

/** Returns the damaged file, and what was done to it. */
export function mutate(file, kind, key) {
  const dice = createDice(key);
  const steps = [];
  for (let count = dice.pick([1, 1, 1, 2, 3]); steps.length < count && file.length > 0;) {
    const [changed, step] = dice.pick(MUTATIONS[kind][Math.sign(steps.length)])(file, dice);
    file = changed;
    steps.push(step);
  }
  return { file, steps };
}
