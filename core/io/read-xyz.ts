// XYZ, with the key=value comment of extended XYZ (libAtoms).
import { vectorAt } from '../math/vector.js';
import { checkAtomCount, checkModelCount } from '../model/atom-limit.js';
import { bondedByDistance } from '../model/bare-molecule.js';
import type { ModelData } from '../model/columns.js';
import { atomicNumberOf, ELEMENT_SYMBOLS, UNKNOWN_ELEMENT } from '../model/elements.js';
import { emptyStructureFile, type StructureFile } from '../model/structure-file.js';
import { cellOfEdges, type PlacedCell } from '../model/unit-cell.js';
import { quote } from '../runtime/errors.js';
import { isCoordinate } from './atom-site.js';
import { Lines } from './lines.js';
import { parseNumber } from './numbers.js';
import type { ReadContext } from './strictness.js';

const PAIR =
  /("(?:[^"\\]|\\.)*"|[^\s="]+)\s*=\s*("(?:[^"\\]|\\.)*"|\{[^}]*\}|\[(?:[^[\]]|\[[^[\]]*\])*\]|\S+)/g;
const ATOMS_PER_CHECKPOINT = 16_384;
/** A pair's search is quadratic at worst, and no real comment comes near this. */
const LONGEST_COMMENT = 10_000;
const ATOM_LINE = 'an atom: an element, x, y and z';

/** Where each quantity begins among a line's words. */
interface Layout {
  element: number;
  position: number;
  charge: number | undefined;
}

const unquote = (text: string): string =>
  text.startsWith('"')
    ? text.slice(1, -1).replace(/\\(.)/g, (_, mark: string) => (mark === 'n' ? '\n' : mark))
    : text;

/** Keys are matched in any case, and taken out. */
function takeValue(pairs: Map<string, string>, wanted: string): string | undefined {
  const key = [...pairs.keys()].find((candidate) => candidate.toLowerCase() === wanted) ?? '';
  const value = pairs.get(key);
  pairs.delete(key);
  return value;
}

function readLayout(description: string | undefined, lines: Lines): Layout {
  if (!description?.includes(':')) return { element: 0, position: 1, charge: undefined };
  const columns = new Map<string, number>();
  let column = 0;
  for (const [, name, width] of description.matchAll(/([^:]+):[SRIL]:(\d+)/gi)) {
    columns.set(name.toLowerCase(), column);
    column += Number(width);
  }
  const [element, position] = [
    columns.get('species') ?? columns.get('z'),
    columns.get('pos') ?? columns.get('positions'),
  ];
  if (element === undefined || position === undefined)
    throw lines.error('The Properties name no species or no pos.');
  return {
    element,
    position,
    charge: columns.get('charges') ?? columns.get('charge') ?? columns.get('initial_charges'),
  };
}

function readLattice(lattice: string | undefined, lines: Lines): PlacedCell {
  if (lattice === undefined) return { cell: null };
  const numbers = lattice.match(/[^\s,[\]{}]+/g)?.map(Number) ?? [];
  if (numbers.length !== 9 || !numbers.every(Number.isFinite))
    throw lines.error('The Lattice is not nine numbers.');
  return cellOfEdges([vectorAt(numbers, 0), vectorAt(numbers, 3), vectorAt(numbers, 6)]);
}

/** A symbol, an atomic number, or a label such as C12 or Fe_up. */
function elementOf(word: string): number | undefined {
  if (/^\d+(\.0*)?$/.test(word)) return Number(word) in ELEMENT_SYMBOLS ? Number(word) : undefined;
  return atomicNumberOf(word) ?? atomicNumberOf(/^[a-z]*/i.exec(word)?.[0] ?? '');
}

/** Fortran and Mathematica have their own ways to write an exponent. */
const parseCoordinate = (word = ''): number =>
  parseNumber(word.length > 4 ? word.replace(/[dD]|\*\^/, 'e') : word);

async function readFrame(
  lines: Lines,
  { checkpoint }: ReadContext,
  warnings: string[],
  atomsBefore: number,
): Promise<ModelData> {
  const count = Number(/^\s*(\d+)(?:\s+[^\d\s.-].*)?\s*$/.exec(lines.next())?.[1]);
  if (!(count > 0)) throw lines.unexpected('the count of atoms that starts a frame');
  checkAtomCount(atomsBefore + count);
  const comment = lines.expect('its atoms').trim();
  const matches = comment.includes('=') ? comment.slice(0, LONGEST_COMMENT).matchAll(PAIR) : [];
  if (comment.length > LONGEST_COMMENT && comment.includes('='))
    warnings.push(
      lines.remark(`pairs past the limit of ${LONGEST_COMMENT} characters were left out.`),
    );
  const pairs = new Map(Array.from(matches, ([, key, value]) => [unquote(key), unquote(value)]));
  const [description, lattice] = ['properties', 'lattice'].map((key) => takeValue(pairs, key));
  const [layout, cell] = [readLayout(description, lines), readLattice(lattice, lines)];

  const elements = new Uint8Array(count);
  const positions = new Float64Array(3 * count);
  const charges = layout.charge === undefined ? undefined : new Float64Array(count);
  let unknown: string | undefined;
  for (let atom = 0; atom < count; atom++) {
    if (atom % ATOMS_PER_CHECKPOINT === 0) await checkpoint(lines.fraction);
    const words = lines.expect(`atom ${atom + 1} of ${count}`).match(/[^\s,]+/g) ?? [];
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * atom + axis] = parseCoordinate(words.at(layout.position + axis));
      if (!isCoordinate(positions[3 * atom + axis])) throw lines.unexpected(ATOM_LINE);
    }
    const label = words.at(layout.element) ?? '';
    const element = elementOf(label);
    if (element === undefined)
      unknown ??= lines.remark(`${quote(label)} is no element, so such atoms have X.`);
    elements[atom] = element ?? UNKNOWN_ELEMENT;
    if (charges) charges[atom] = parseCoordinate(words.at(layout.charge ?? 0));
  }
  if (unknown && atomsBefore === 0) warnings.push(unknown);

  const model = bondedByDistance(elements, positions, warnings);
  model.atoms.partialCharges = charges;
  const isExtended = description !== undefined || lattice !== undefined;
  const title = isExtended ? (takeValue(pairs, 'comment') ?? '') : comment;
  return { ...model, ...cell, title, properties: Object.fromEntries(pairs) };
}

/** Each frame is a model with bonds of its own, since a path may break some. */
export async function read(text: string, context: ReadContext): Promise<StructureFile> {
  const file = emptyStructureFile();
  const lines = new Lines(text);
  let atomCount = 0;
  try {
    lines.skipBlanks();
    while (lines.hasMore) {
      // ORCA parts the frames of a scan with this.
      if (lines.peek().trim() === '>') lines.next();
      checkModelCount(file.models.length + 1);
      const model = await readFrame(lines, context, file.warnings, atomCount);
      atomCount += model.atoms.count;
      file.models.push(model);
      lines.skipBlanks();
    }
  } catch (thrown) {
    if (file.models.length === 0) throw thrown;
    context.recover(thrown);
  }
  if (lines.looksCutOff) file.warnings.push(lines.remark('the file may be cut off.'));
  const [{ cell, properties }] = file.models;
  const stated = (key: string): number | undefined =>
    /^[+-]?\d+$/.test(properties?.[key] ?? '') ? Number(properties?.[key]) : undefined;
  return {
    ...file,
    cell,
    notes: {
      charge: stated('charge'),
      multiplicity: stated('multiplicity'),
      hasCrystalSites: cell !== null,
    },
  };
}
