import { pointAt } from '../../math/vector.js';
import { oneConformation } from '../../model/alternates.js';
import { formalChargeOf, hasTrace } from '../../model/columns.js';
import { ELEMENT_SYMBOLS, HYDROGEN, UNKNOWN_ELEMENT } from '../../model/elements.js';
import { checkInteger, refuseValue } from '../../model/row-edits.js';
import { impliedHydrogens } from '../../model/valence.js';
import { LabtagsError } from '../../runtime/errors.js';
import { fixed, linesToText, titleOf } from './fields.js';
import { framesOf, type Frame, type WriteContext } from './write-context.js';
import type { StructureWriter } from './write-records.js';

export interface OrcaSettings {
  /** For ORCA; `B3LYP` if not given. */
  method?: string;
  /** For ORCA; `def2-SVP` if not given, but none for a method that has its own. */
  basis?: string;
  /** For ORCA, such as `['Opt', 'Freq']`. */
  keywords?: string | readonly string[];
  /** For ORCA; the structure's if not given. */
  charge?: number;
  /** For ORCA; if not given, the structure's, or else the lowest that its electrons and radicals allow. */
  multiplicity?: number;
}

const HAS_OWN_BASIS = /-3c$|xtb|gfn|^(pm3|am1|mndo|zindo)/i;
const UNPAIRED_BY_RADICAL = [0, 0, 1, 2];

function keywordLine({ method = 'B3LYP', basis, keywords = [] }: OrcaSettings): string {
  const words = [method, basis ?? (HAS_OWN_BASIS.test(method) ? '' : 'def2-SVP'), keywords].flat();
  const bad = words.find((word) => typeof word !== 'string' || /[\n\r%#!]/.test(word));
  if (bad !== undefined)
    refuseValue('A keyword', bad, 'text for the one line that begins with "!"');
  return ['!', ...words.filter(Boolean)].join(' ');
}

function stateOf({ data, model }: Frame, settings: OrcaSettings): string {
  const ownCharge = data.charge ?? formalChargeOf(model);
  const charge = checkInteger(settings.charge ?? ownCharge, 'The charge', -99, 99);
  const electrons = model.atoms.elements.reduce((sum, element) => sum + element, 0) - charge;
  const unpaired = model.atoms.notes?.reduce(
    (sum, note) => sum + UNPAIRED_BY_RADICAL[note?.radical ?? 0],
    0,
  );
  const own =
    charge === ownCharge ? (data.multiplicity ?? (unpaired ? unpaired + 1 : undefined)) : undefined;
  const multiplicity = checkInteger(
    settings.multiplicity ?? own ?? 1 + (electrons % 2),
    'The multiplicity',
    1,
    99,
  );
  if (multiplicity > electrons + 1 || (electrons + multiplicity) % 2 === 0)
    throw new LabtagsError(
      'invalid-argument',
      `With a charge of ${charge} there are ${electrons} electrons, which cannot have a multiplicity of ${multiplicity}.`,
    );
  return `${charge} ${multiplicity}`;
}

function writeInput(frames: Frame[], context: WriteContext): string {
  if (frames.length > 1) context.refuse('several models', 'Choose one with model(index).');
  const [frame] = frames;
  const { model } = frame;
  const { elements, positions } = model.atoms;
  if (model.isFlat) context.refuse('a flat drawing', 'It needs 3D coordinates.');
  if (impliedHydrogens(model).some(Boolean))
    context.refuse('a molecule whose hydrogens have no coordinates');
  if (elements.includes(UNKNOWN_ELEMENT)) context.refuse('an atom with no element');
  if (oneConformation(model).includes(0))
    context.refuse('alternate locations', 'Keep one with filter.');
  if (hasTrace(model) && !elements.includes(HYDROGEN))
    context.warnings.add('The polymer has no hydrogens, so this is not the whole molecule.');
  const title = titleOf(frame);
  return linesToText([
    // A second # would end the comment.
    ...(title ? [`# ${title.replaceAll('#', '')}`] : []),
    keywordLine(context.settings),
    '',
    `* xyz ${stateOf(frame, context.settings)}`,
    ...Array.from(elements, (element, atom) =>
      [
        `  ${ELEMENT_SYMBOLS[element].padEnd(2)}`,
        ...pointAt(positions, atom).map((value) => fixed(value, 8, 15)),
      ].join(' '),
    ),
    '*',
  ]);
}

export const ORCA_WRITER: StructureWriter = {
  name: 'An ORCA input',
  write(structures, context) {
    // Only what would change the calculation is worth a warning.
    for (const loss of context.losses)
      if (loss !== 'isotopes' && loss !== 'the cell') context.losses.delete(loss);
    return writeInput(framesOf(structures), context);
  },
  holds: [],
};
