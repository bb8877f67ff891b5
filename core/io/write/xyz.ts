import { transpose } from '../../math/transform.js';
import { pointAt } from '../../math/vector.js';
import { formalChargeOf } from '../../model/columns.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { frameOfCell } from '../../model/unit-cell.js';
import { fixed, propertiesOf, titleOf, trimmed } from './fields.js';
import { framesOf, type Frame, type WriteContext } from './write-context.js';
import type { StructureWriter } from './write-records.js';

const DECIMALS = 8;

const quoted = (text: string): string =>
  /^[^\s="\\{[]+$/.test(text)
    ? text
    : `"${text.replace(/["\\]/g, '\\$&').replace(/\r?\n/g, '\\n')}"`;

/** The title alone where that says it all, and else the pairs of extended XYZ. */
function commentOf(frame: Frame, hasCharges: boolean): string {
  const { data, model } = frame;
  const title = titleOf(frame);
  const pairs = new Map(
    Object.entries(propertiesOf(frame)).filter(
      ([key]) => !/^(title|comment|lattice|properties|charge|multiplicity)$/i.test(key),
    ),
  );
  const stated: Partial<Record<string, string>> = propertiesOf(frame);
  const charge = data.charge ?? formalChargeOf(model);
  const numbers = {
    charge: charge || stated.charge,
    multiplicity: data.multiplicity === 1 ? stated.multiplicity : data.multiplicity,
  };
  for (const [key, value] of Object.entries(numbers))
    if (value !== undefined) pairs.set(key, String(value));
  const cell = frameOfCell(model);
  // A title such as "E=-76.4 Eh" is read as the pairs that it has.
  const isInTitle = ([key, value]: string[]): boolean =>
    title.replace(/\s*=\s*/g, '=').includes(`${key}=${quoted(value)}`);
  if (
    !cell &&
    !hasCharges &&
    [...pairs].every(isInTitle) &&
    !/\b(lattice|properties)\s*=/i.test(title)
  )
    return title;

  const lattice =
    cell &&
    transpose(cell.rotation)
      .flat()
      .map((value) => trimmed(value, 1, DECIMALS));
  return [
    ...(lattice ? [['Lattice', lattice.join(' ')]] : []),
    ['Properties', `species:S:1:pos:R:3${hasCharges ? ':charges:R:1' : ''}`],
    ...pairs,
    ...(title ? [['comment', title]] : []),
  ]
    .map((pair) => pair.map(quoted).join('='))
    .join(' ');
}

function writeFrame(frame: Frame, context: WriteContext): string[] {
  const { count, elements, positions, partialCharges } = frame.model.atoms;
  const charges = partialCharges?.every(Number.isFinite) ? partialCharges : undefined;
  if (partialCharges && !charges) context.losses.add('partial charges that only some atoms have');
  const atomLines = Array.from(elements, (element, atom) => {
    const numbers = [...pointAt(positions, atom), ...(charges ? [charges[atom]] : [])];
    return [
      ELEMENT_SYMBOLS[element].padEnd(2),
      ...numbers.map((value) => fixed(value, DECIMALS, 15)),
    ].join(' ');
  });
  return [String(count), commentOf(frame, charges !== undefined), ...atomLines];
}

export const XYZ_WRITER: StructureWriter = {
  name: 'XYZ',
  holds: ['the cell', 'the net charge', 'the multiplicity', 'partial charges', 'data fields'],
  write: (structures, context) =>
    context.each(framesOf(structures), (frame) => writeFrame(frame, context)),
};
