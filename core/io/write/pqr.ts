import { bondiRadius } from '../../analysis/bondi-radii.js';
import { pointAt } from '../../math/vector.js';
import type { ModelData } from '../../model/columns.js';
import { textAt } from '../../model/text-column.js';
import { quote } from '../../runtime/errors.js';
import { checkElements } from './check-elements.js';
import { distinctNames, fixed, linesToText, padded } from './fields.js';
import { chainEnds, inModel, shortChainIds, usableSerials } from './pdb-columns.js';
import { cellRecords } from './pdb-header.js';
import { framesOf, type WriteContext } from './write-context.js';
import type { StructureWriter } from './write-records.js';

/** PDB's columns where the values fit them, but always with a space between two values. */
function atomRecords(
  model: ModelData,
  shorten: (id: string) => string,
  context: WriteContext,
): string[] {
  const { atoms, residues } = model;
  const { partialCharges, radii } = atoms;
  if (!partialCharges?.every(Number.isFinite))
    return context.refuse('an atom with no partial charge', "Set each atom's partialCharge.");
  const serials = usableSerials(atoms, Infinity);
  const ends = chainEnds(model);
  return distinctNames(model).flatMap((name, atom) => {
    const residue = atoms.residues[atom];
    let radius = radii?.[atom] ?? NaN;
    if (Number.isNaN(radius)) {
      context.warnings.add("Atoms with no radius were given Bondi's.");
      radius = bondiRadius(atoms.elements[atom]);
    }
    const code = textAt(residues.insertionCodes, residue);
    if (!/^[A-Za-z]?$/.test(code)) context.refuse(`the insertion code ${quote(code)}`);
    const spaced = (text: string, width: number): string => ` ${text}`.padStart(width);
    const line = [
      atoms.hetero[atom] ? 'HETATM' : 'ATOM  ',
      atoms.hetero[atom] ? spaced(String(serials[atom]), 5) : padded(serials[atom], 5),
      ` ${context.word(name, 'the atom name').padEnd(3).padStart(4)}`,
      spaced(context.word(textAt(atoms.residueNames, atom), 'the residue name'), 4),
      spaced(shorten(textAt(residues.chainIds, residue)), 2),
      spaced(String(residues.numbers[residue]), 4),
      code.padEnd(4),
      ...pointAt(atoms.positions, atom).map((value) => spaced(fixed(value, 3), 8)),
      spaced(fixed(partialCharges[atom], 4), 8),
      spaced(fixed(radius, 4), 7),
    ].join('');
    return ends[atom] ? [line, 'TER'] : [line];
  });
}

export const PQR_WRITER: StructureWriter = {
  name: 'PQR',
  holds: [
    'residue names',
    'chain ids',
    'insertion codes',
    'partial charges',
    'radii',
    'the cell',
    'the space group',
  ],
  async write(structures, context) {
    const frames = framesOf(structures);
    const shorten = shortChainIds(frames, context);
    const models = await context.each(frames, ({ model }, index) =>
      inModel(atomRecords(model, shorten, context), index, frames.length),
    );
    const text = `${linesToText(cellRecords(frames[0], context))}${models}END\n`;
    await checkElements(frames[0].model, (await import('../pdb/read-pqr.js')).read, text, context);
    return text;
  },
};
