// PQR: PDB's records with a charge and a radius, parted by white space or else in PDB's columns.
import { atomicNumberOf } from '../../model/elements.js';
import { emptyStructureFile, type StructureFile } from '../../model/structure-file.js';
import { AtomSite, isCoordinate } from '../atom-site.js';
import { Lines, wordsOf } from '../lines.js';
import { ModelCollector } from '../model-collector.js';
import type { ReadContext } from '../strictness.js';
import { recordName } from './atom-record.js';
import { HeaderReader } from './header-reader.js';

const LINES_PER_CHECKPOINT = 4096;
/** The search for touching numbers is quadratic at worst. */
const LONGEST_ATOM_LINE = 1000;
/** Numbers that fill their columns touch, so each is told by its decimal point. */
const NUMBERS = /\s(-?\d+\.\d{3}(?=-?\d+\.)|-?\d*\.\d+(?=[\s-]|$))/;
const TOUCHING_NUMBER = /-?\d*\.(?:\d{3}(?=\d{4}\.)|\d+)/g;
const RESIDUE_ADDRESS = /^([A-Za-z]?)(-?\d+)([A-Za-z]?)$/;
const ATOM_LINE = 'an atom: a serial, names, a residue number, x, y, z, a charge and a radius';

/** Fills in the site, and returns the charge and radius. */
function readAtom(lines: Lines, site: AtomSite): number[] {
  const line = lines.line.trim();
  if (line.length > LONGEST_ATOM_LINE) throw lines.unexpected(ATOM_LINE);
  const start = line.search(NUMBERS);
  const numbers = line.slice(start).match(TOUCHING_NUMBER)?.map(Number) ?? [];
  let words = wordsOf(line.slice(0, start).replace(/^(ATOM|HETATM)/, ''));
  // A name of four letters touches a residue's of four.
  if (words.length > 1 && words[1].length > 5)
    words = [words[0], line.slice(12, 16).trim(), line.slice(16, 21).trim(), ...words.slice(2)];
  const address = RESIDUE_ADDRESS.exec(words.at(-1) ?? '');
  if (
    start < 0 ||
    numbers.length !== 5 ||
    !numbers.every(isCoordinate) ||
    !address ||
    ![4, 5].includes(words.length)
  )
    throw lines.unexpected(ATOM_LINE);

  [site.x, site.y, site.z] = numbers;
  site.hetero = line.startsWith('H');
  site.serial = Number(words[0]) || site.serial + 1;
  [, site.name, site.residueName] = words;
  site.chainId = words.length === 5 ? words[3] : address[1];
  site.residueNumber = Number(address[2]);
  site.insertionCode = address[3];
  const symbol = /\s([A-Za-z]{1,2})$/.exec(line)?.[1];
  site.element = symbol === undefined ? undefined : atomicNumberOf(symbol);
  return numbers.slice(3);
}

export async function read(text: string, context: ReadContext): Promise<StructureFile> {
  const file = emptyStructureFile();
  const models = new ModelCollector(file, { statesElements: false });
  const header = new HeaderReader(file);
  const lines = new Lines(text);
  const site = Object.assign(new AtomSite(), { occupancy: 1 });
  const [charges, radii]: number[][] = [[], []];
  const endModel = (): void =>
    models.endModel(
      file.cell,
      {},
      {
        partialCharges: Float64Array.from(charges.splice(0)),
        radii: Float64Array.from(radii.splice(0)),
      },
    );

  while (lines.hasMore) {
    if (lines.number % LINES_PER_CHECKPOINT === 0) await context.checkpoint(lines.fraction);
    const line = lines.next().trimStart();
    const record = recordName(line);
    if (record === 'ATOM' || record === 'HETATM') {
      try {
        const [charge, radius] = readAtom(lines, site);
        models.builder.add(site);
        charges.push(charge);
        radii.push(radius);
      } catch (thrown) {
        context.recover(thrown);
      }
    } else if (record === 'TER') {
      models.builder.endResidue();
    } else if (record === 'MODEL' || record === 'ENDMDL') {
      endModel();
    } else {
      header.read(record, line, lines.number);
    }
  }
  if (lines.looksCutOff) file.warnings.push(lines.remark('the file may be cut off.'));
  endModel();
  header.finish();
  if (file.models.length === 0)
    throw lines.error('The file has no ATOM or HETATM record.', 'wrong-format');
  return file;
}
