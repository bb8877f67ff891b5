import { BOND_KINDS, type ModelData } from '../../model/columns.js';
import { LabtagsError, oneOf, quote } from '../../runtime/errors.js';
import type { Feature } from './features.js';
import { fixed, linesToText, oneLine, propertiesOf, statedOrders, titleOf } from './fields.js';
import { fitsV2000, writeV2000 } from './v2000.js';
import { writeV3000 } from './v3000.js';
import { framesOf, type Frame, type WriteContext } from './write-context.js';
import type { StructureWriter } from './write-records.js';

const MOST_V2000_ITEMS = 999;
const LONGEST_HEADER_LINE = 80;

/** What the molecule has that only V3000 can hold, if anything. */
function beyondV2000({ atoms, bonds, molfile }: ModelData): string | undefined {
  if (Math.max(atoms.count, bonds.count) > MOST_V2000_ITEMS) return 'more than 999 atoms or bonds';
  if (atoms.positions.some((value) => fixed(value, 4).length > 10)) return 'such large coordinates';
  if (molfile?.stereoGroups.length) return 'enhanced stereochemistry';
  if (molfile?.collections.length) return 'collections';
  if (bonds.kinds?.some((kind) => kind === BOND_KINDS.coordinate || kind === BOND_KINDS.hydrogen))
    return 'coordinate or hydrogen bonds';
  return molfile?.sgroups.every(fitsV2000) === false ? "an SGroup's fields" : undefined;
}

/** A file's own aromatic and query bonds stay so. MOL2's are given their Kekulé form, which more programs read. */
function bondTypes(model: ModelData, context: WriteContext): Uint8Array {
  const kinds = model.molfile ? model.bonds.kinds : undefined;
  return statedOrders(model, context).map((order, bond) => {
    if (order > 3) context.losses.add('the fourth order of a bond');
    return kinds?.[bond] ? kinds[bond] : Math.min(order, 3);
  });
}

function writeMolfile(frame: Frame, context: WriteContext): string[] {
  const { model } = frame;
  const version =
    context.settings.version && oneOf(context.settings.version, ['v2000', 'v3000'], 'version');
  const excess = beyondV2000(model);
  if (version === 'v2000' && excess)
    throw new LabtagsError('unsupported', `V2000 cannot hold ${excess}. V3000 can.`);
  const [title, comment] = [titleOf(frame), oneLine(model.molfile?.comment ?? '')];
  if (
    [title, comment].some(
      (line) => line.startsWith('$$$$') || (/V[23]000\s*$/i.test(line) && /^[ \d]{6}/.test(line)),
    )
  )
    context.refuse('a title that looks like the line of counts, or like the end of a record');
  if (title.length > LONGEST_HEADER_LINE)
    context.warnings.add(
      `The title is longer than the ${LONGEST_HEADER_LINE} characters that some programs read.`,
    );
  const isExtended = version === 'v3000' || excess !== undefined;
  if (isExtended && model.atoms.notes?.some((note) => note?.alias))
    context.losses.add('aliases, in V3000');
  const write = isExtended ? writeV3000 : writeV2000;
  return [
    title,
    `  labtags           ${model.isFlat ? '2D' : '3D'}`,
    comment,
    ...write(model, bondTypes(model, context)),
    'M  END',
  ];
}

function writeDataFields(frame: Frame, context: WriteContext): string[] {
  return Object.entries(propertiesOf(frame)).flatMap(([name, value]) => {
    if (/[\n\r]/.test(name)) context.refuse(`the field name ${quote(name)}`);
    // A script may have set a number.
    const lines = `${value as string | number}`.split(/\r\n?|\n/).map((line) => line.trimEnd());
    if (lines.some((line) => /^\s*\$\$\$\$|^> +<.*>/.test(line)))
      context.refuse(`the field ${quote(name)}, which has a line that would end it`);
    if (lines.length > 1 && lines.includes('')) context.losses.add('blank lines in a data field');
    return [`>  <${name}>`, ...(lines.some(Boolean) ? lines.filter(Boolean) : ['']), ''];
  });
}

const IN_A_MOLFILE: Feature[] = [
  'formal charges',
  'isotopes',
  'bond orders',
  'implied hydrogens',
  'the stereochemistry of a flat drawing',
  'radicals, aliases and R groups',
  'SGroups',
  'stereo groups and collections',
];

export const SDF_WRITER: StructureWriter = {
  name: 'SDF',
  holds: [...IN_A_MOLFILE, 'data fields'],
  write: (structures, context) =>
    context.each(framesOf(structures), (frame) => [
      ...writeMolfile(frame, context),
      ...writeDataFields(frame, context),
      '$$$$',
    ]),
};

export const MOLFILE_WRITER: StructureWriter = {
  name: 'A molfile',
  holds: IN_A_MOLFILE,
  write(structures, context) {
    const frames = framesOf(structures);
    if (frames.length > 1) context.refuse('several models', 'SDF can.');
    return linesToText(writeMolfile(frames[0], context));
  },
};
