// Tripos MOL2.
import { BOND_KINDS, type AtomColumns, type AtomTable, type Bonds } from '../../model/columns.js';
import { isStandardResidueName } from '../../model/nomenclature.js';
import { emptyStructureFile, type StructureFile } from '../../model/structure-file.js';
import { textAt, textColumnFrom, type TextColumn } from '../../model/text-column.js';
import { toUnitCell } from '../../model/unit-cell.js';
import { errorAtLine, quote } from '../../runtime/errors.js';
import { AtomSite, checkFormalCharge, isCoordinate } from '../atom-site.js';
import { AtomTableBuilder } from '../atom-table-builder.js';
import { BondTable, settleAromaticBonds } from '../bond-table.js';
import { Lines, wordsOf } from '../lines.js';
import { parseNumber } from '../numbers.js';
import type { ReadContext } from '../strictness.js';
import { elementOfType, inferFormalCharges } from './atom-types.js';

const SECTION = /^\s*@<TRIPOS>(\w+)/i;
const BOND_TYPES = new Map([
  ['1', 1],
  ['2', 2],
  ['3', 3],
  ['ar', BOND_KINDS.aromatic],
  ['am', BOND_KINDS.amide],
  ['du', 1],
  ['un', 1],
]);
const UNSET = '****';
/** DOCK writes its scores so, before each molecule. */
const SCORE_COMMENT = /^#{10} ([^:]+):(.*)/;

interface Row {
  words: string[];
  text: string;
  line: number;
}

/** A record begins with its MOLECULE line, and the comments just before that. */
export function findRecordEnds(text: string): number[] {
  const starts = Array.from(text.matchAll(/^[ \t]*@<TRIPOS>MOLECULE/gim), ({ index }) => index);
  return starts.slice(1).map((start) => {
    for (;;) {
      const previous = text.lastIndexOf('\n', start - 2) + 1;
      if (start === 0 || !/^\s*(#|$)/.test(text.slice(previous, start))) return start;
      start = previous;
    }
  });
}

class Mol2Reader {
  readonly #file = emptyStructureFile();
  readonly #lines: Lines;
  readonly #context: ReadContext;
  readonly #sections = new Map<string, Row[]>();
  readonly #atomById = new Map<string, number>();

  constructor(text: string, context: ReadContext) {
    this.#lines = new Lines(text);
    this.#context = context;
  }

  read(): StructureFile {
    const file = this.#file;
    this.#splitSections();
    const header = this.#sections.get('MOLECULE') ?? [];
    const [atomCount, bondCount] = header.at(1)?.words.map(Number) ?? [];
    if (!(atomCount > 0))
      throw errorAtLine(
        'parse',
        header.at(1)?.line ?? 1,
        'The MOLECULE section gives no count of atoms.',
      );
    this.#checkCount('ATOM', atomCount);
    if (bondCount >= 0) this.#attempt(() => this.#checkCount('BOND', bondCount));

    const { table, types } = this.#readAtoms(header.at(3)?.words[0] !== 'NO_CHARGES');
    const bonds = this.#readBonds();
    const hasCharges = this.#readCharges(table.atoms);
    settleAromaticBonds(table.atoms, bonds, file.warnings);
    if (!hasCharges) inferFormalCharges(table.atoms, types, bonds);

    file.cell = toUnitCell(this.#rows('CRYSIN').at(0)?.words.map(Number) ?? []);
    const title = header[0].text.trim().replace(/^\*{4,}$/, '');
    const listsBonds = this.#sections.has('BOND');
    file.models.push({
      ...table,
      cell: file.cell,
      title,
      typeScheme: 'mol2',
      ...(listsBonds && { bonds }),
    });
    return file;
  }

  #splitSections(): void {
    const scores = new Map<string, string>();
    let rows: Row[] = [];
    while (this.#lines.hasMore) {
      const text = this.#lines.next();
      const words = wordsOf(text);
      const section = SECTION.exec(text)?.[1].toUpperCase();
      // A molecule's name may be blank, or look like a comment.
      const isName = rows.length === 0 && rows === this.#sections.get('MOLECULE');
      const score = SCORE_COMMENT.exec(text);
      if (section) this.#sections.set(section, (rows = []));
      else if (score) scores.set(score[1].trim(), score[2].trim());
      else if (isName || (words.length > 0 && !words[0].startsWith('#')))
        rows.push({ words, text, line: this.#lines.number });
    }
    this.#file.properties = Object.fromEntries(scores);
  }

  #rows(section: string): Row[] {
    return this.#sections.get(section) ?? [];
  }

  #attempt(read: () => void): void {
    try {
      read();
    } catch (thrown) {
      this.#context.recover(thrown);
    }
  }

  #checkCount(section: string, stated: number): void {
    const rows = this.#rows(section);
    if (rows.length === stated) return;
    const line = rows.at(-1)?.line ?? this.#lines.number;
    const isCut = rows.length < stated && line === this.#lines.number;
    const problem = `the ${section} section should have ${stated} lines, but has ${rows.length}.`;
    throw errorAtLine(
      isCut ? 'truncated' : 'parse',
      line,
      `${isCut ? 'The file is cut off' : 'The count is wrong'}: ${problem}`,
    );
  }

  #refuse({ line, text }: Row, what: string): never {
    const isCut = line === this.#lines.number && this.#lines.isUnterminated;
    throw errorAtLine(
      isCut ? 'truncated' : 'parse',
      line,
      `There should be ${what} here, but there is ${quote(text.trim(), 70)}.`,
    );
  }

  #readAtoms(hasCharges: boolean): { table: AtomTable; types: TextColumn } {
    const rows = this.#rows('ATOM');
    const chainBySubstructure = new Map(
      this.#rows('SUBSTRUCTURE').map(({ words }) => [words[0], words.at(5)]),
    );
    const isSybyl = rows.some(({ words }) => words.at(5)?.includes('.'));
    const builder = new AtomTableBuilder();
    const site = Object.assign(new AtomSite(), { occupancy: 1 });
    const charges = new Float64Array(rows.length);

    for (const [atom, row] of rows.entries()) {
      const [
        id,
        name,
        x = '',
        y = '',
        z = '',
        type = '',
        substructure = '1',
        label = 'UNL',
        charge = '',
      ] = row.words;
      [site.x, site.y, site.z] = [x, y, z].map((word) => parseNumber(word));
      if (![site.x, site.y, site.z].every(isCoordinate) || type === '')
        this.#refuse(row, 'an atom: a number, a name, x, y, z and a type');
      const isAlone =
        rows.length > 1 &&
        [atom - 1, atom + 1].every(
          (other) => !(other in rows) || (rows[other].words.at(6) ?? '1') !== substructure,
        );
      // A residue's name has its number joined on, as in ALA12; but not so 1PE or PO4.
      const [, compound = label, number = substructure] =
        /^(.{3,}?|[ACGU]|D[ACGT])(-?\d{1,9})$/.exec(label) ?? [];
      const chainId = chainBySubstructure.get(substructure) ?? UNSET;
      if (atom > 0 && rows[atom - 1].words.at(6) !== row.words.at(6)) builder.endResidue();
      builder.add(
        Object.assign(site, {
          serial: Number(id) || atom + 1,
          name,
          element: elementOfType(type, isSybyl, isAlone),
          residueName: compound === UNSET ? 'UNL' : compound,
          residueNumber: Number(number) || 0,
          chainId: chainId === UNSET ? '' : chainId,
          hetero: !isStandardResidueName(compound),
        }),
      );
      this.#atomById.set(id, atom);
      charges[atom] = parseNumber(charge);
    }
    const table = builder.finish((message) => this.#file.warnings.push(message));
    const types = textColumnFrom(rows.map(({ words }) => words[5]));
    table.atoms.types = types;
    if (charges.some((charge) => (hasCharges ? !Number.isNaN(charge) : Boolean(charge))))
      table.atoms.partialCharges = charges;
    return { table, types };
  }

  #readBonds(): Bonds {
    const bonds = new BondTable();
    for (const row of this.#rows('BOND')) {
      const [, firstId, secondId, written = ''] = row.words;
      if (written === 'nc') continue;
      this.#attempt(() => {
        const [first, second, type] = [
          this.#atomById.get(firstId),
          this.#atomById.get(secondId),
          BOND_TYPES.get(written.toLowerCase()),
        ];
        if (first === undefined || second === undefined || first === second || !type)
          this.#refuse(row, 'a bond: a number, two of the atoms and a type');
        bonds.add(first, second, type);
      });
    }
    return bonds.toBonds();
  }

  /** Returns whether the file has a section of formal charges. */
  #readCharges({ formalCharges, names }: AtomColumns): boolean {
    let atom: number | undefined;
    for (const { words } of this.#rows('UNITY_ATOM_ATTR')) {
      if (/^\d+$/.test(words[0])) atom = this.#atomById.get(words[0]);
      else if (words[0] === 'charge' && atom !== undefined)
        formalCharges[atom] = checkFormalCharge(Number(words[1]), textAt(names, atom));
    }
    return this.#sections.has('UNITY_ATOM_ATTR');
  }
}

/** Reads one record. */
export function read(text: string, context: ReadContext): StructureFile {
  return new Mol2Reader(text, context).read();
}
