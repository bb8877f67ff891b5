import { appendTo } from '../../analysis/addresses.js';
import type { ModelData, StructureData } from '../../model/columns.js';
import { ELEMENT_SYMBOLS, HYDROGEN } from '../../model/elements.js';
import { areEqual } from '../../model/same-atoms.js';
import { textAt } from '../../model/text-column.js';
import { inGroups, linesToText, padded } from './fields.js';
import { impliedBonds } from './implied-bonds.js';
import {
  chainEnds,
  hybrid36,
  inModel,
  PdbColumns,
  shortChainIds,
  usableSerials,
} from './pdb-columns.js';
import { cellRecords, writePdbHeader } from './pdb-header.js';
import { framesOf, type WriteContext } from './write-context.js';
import type { StructureWriter } from './write-records.js';

const LINE_LENGTH = 80;
const HIGHEST_SERIAL = 87_440_031;
const PARTNERS_PER_LINE = 4;

/** Columns 73 to 80. */
function tailOf({ atoms, residues }: ModelData, atom: number, context: WriteContext): string {
  const charge = atoms.formalCharges[atom];
  const isDeuterium = atoms.elements[atom] === HYDROGEN && atoms.isotopes?.[atom] === 2;
  if (atoms.isotopes?.[atom] && !isDeuterium) context.losses.add('isotopes');
  return (
    context.fit(textAt(residues.segmentIds, atoms.residues[atom]), 4, 'the segment id').padEnd(4) +
    padded(isDeuterium ? 'D' : ELEMENT_SYMBOLS[atoms.elements[atom]].toUpperCase(), 2) +
    (charge ? context.column(Math.abs(charge), 1, 0, 'the charge') + (charge > 0 ? '+' : '-') : '')
  );
}

function atomRecords(model: ModelData, columns: PdbColumns, context: WriteContext): string[] {
  const { atoms } = model;
  const serials = usableSerials(atoms, HIGHEST_SERIAL);
  const ends = chainEnds(model);
  const lines: string[] = [];
  for (const [atom, serial] of serials.entries()) {
    const tail = tailOf(model, atom, context);
    lines.push(`${columns.atom(atom, serial)}      ${tail}`);
    const tensor = atoms.anisotropy?.subarray(6 * atom, 6 * atom + 6);
    if (tensor?.every(Number.isFinite)) {
      const values = Array.from(tensor, (value) =>
        context.column(1e4 * value, 7, 0, 'the displacement'),
      );
      lines.push(`ANISOU${columns.identity(atom, serial)} ${values.join('')}  ${tail}`);
    }
    if (ends[atom]) lines.push('TER');
  }
  return lines;
}

/** A partner is repeated for a double or triple bond. */
function connectionRecords(model: ModelData): string[] {
  const { bonds } = model;
  const serials = usableSerials(model.atoms, HIGHEST_SERIAL);
  const isImplied = impliedBonds(model);
  const partners = new Map<number, number[]>();
  for (const [end, atom] of bonds.atoms.entries())
    for (let order = 0; !isImplied[end >> 1] && order < bonds.orders[end >> 1]; order++)
      appendTo(partners, atom, bonds.atoms[end ^ 1]);
  return [...partners]
    .sort(([a], [b]) => a - b)
    .flatMap(([atom, others]) =>
      inGroups(others, PARTNERS_PER_LINE).map(
        (some) => `CONECT${[atom, ...some].map((member) => hybrid36(serials[member], 5)).join('')}`,
      ),
    );
}

async function writePdb(structures: StructureData[], context: WriteContext): Promise<string> {
  const frames = framesOf(structures);
  const [first] = frames;
  const shorten = shortChainIds(frames, context);
  const filled = (lines: string[]): string[] => lines.map((line) => line.padEnd(LINE_LENGTH));
  const cellOf = (index: number): string[] => cellRecords(frames[index], context);
  const models = await context.each(frames, ({ model }, index) => {
    const hasNewCell = index > 0 && !areEqual(cellOf(index), cellOf(index - 1));
    const lines = inModel(
      atomRecords(model, new PdbColumns(model, shorten, context), context),
      index,
      frames.length,
    );
    return filled(hasNewCell ? [...cellOf(index), ...lines] : lines);
  });
  if (frames.some(({ model }) => !areEqual(model.bonds.atoms, first.model.bonds.atoms)))
    context.losses.add('the bonds of later models');
  const header = writePdbHeader(first, new PdbColumns(first.model, shorten, context), context);
  return (
    linesToText(filled(header)) +
    models +
    linesToText(filled([...connectionRecords(first.model), 'END']))
  );
}

export const PDB_WRITER: StructureWriter = {
  name: 'PDB',
  holds: [
    'residue names',
    'chain ids',
    'insertion codes',
    'segment ids',
    'alternate locations',
    'occupancies',
    'B-factors',
    'anisotropic displacements',
    'formal charges',
    'isotopes',
    'bond orders',
    'the cell',
    'the space group',
    'assemblies',
  ],
  write: writePdb,
};
