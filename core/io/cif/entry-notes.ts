// The categories on assemblies, operators, sequences and their sources.
import { appendTo } from '../../analysis/addresses.js';
import { sum } from '../../math/sum.js';
import { compose, transformOfRows, type Transform } from '../../math/transform.js';
import type { AssemblyData, CopyRule, DatabaseReference } from '../../model/annotations.js';
import type { StructureFile } from '../../model/structure-file.js';
import { textAt } from '../../model/text-column.js';
import { unusualFrame } from '../../model/unit-cell.js';
import { quote } from '../../runtime/errors.js';
import { parseNumber } from '../numbers.js';
import { MATRIX_ITEMS } from './items.js';
import type { CifRow } from './row.js';

/** In all of a file's assemblies together. */
const MAX_ASSEMBLY_COPIES = 100_000;

function transformIn(row: CifRow, prefix = ''): Transform | undefined {
  const values = MATRIX_ITEMS.map((item) => row.number(row.column(prefix + item)));
  return values.some(Number.isNaN) ? undefined : transformOfRows(values);
}

/** The first and last number of `4-6`; nothing for a single id. */
function rangeIn(term: string): [first: number, last: number] | undefined {
  const [, first, last] = /^(\d+)-(\d+)$/.exec(term)?.map(Number) ?? [];
  return last >= first && Number.isSafeInteger(last) ? [first, last] : undefined;
}

function countIds(term: string): number {
  const [first, last] = rangeIn(term) ?? [0, 0];
  return last - first + 1;
}

function idsIn(term: string): string[] {
  const range = rangeIn(term);
  return range
    ? Array.from({ length: countIds(term) }, (_, offset) => String(range[0] + offset))
    : [term];
}

interface Generator {
  expression: string;
  subchainIds: string[];
}

export class EntryNotesReader {
  readonly #file: StructureFile;
  readonly #operators = new Map<string, Transform | undefined>();
  readonly #descriptions = new Map<string, string>();
  /** By assembly. */
  readonly #generators = new Map<string, Generator[]>();
  readonly #chainsByEntity = new Map<string, string[]>();
  readonly #entityBySubchain = new Map<string, string>();
  readonly #residuesByEntity = new Map<string, Map<string, string>>();
  readonly #sources = new Map<string, Pick<DatabaseReference, 'database' | 'accession' | 'name'>>();
  readonly #alignments: (Pick<DatabaseReference, 'chainId' | 'range' | 'databaseRange'> & {
    source: string;
  })[] = [];
  #toFractional: Transform | undefined;
  #copyCount = 0;

  constructor(file: StructureFile) {
    this.#file = file;
  }

  handlerFor(row: CifRow): (() => void) | undefined {
    const listIn = (item: string): string[] => row.get(item).match(/[^\s,]+/g) ?? [];
    switch (row.category) {
      case 'pdbx_struct_oper_list':
        return () => this.#operators.set(row.get('id'), transformIn(row));
      case 'pdbx_struct_assembly':
        return () =>
          this.#descriptions.set(row.get('id'), row.get('oligomeric_details', 'details'));
      case 'pdbx_struct_assembly_gen':
        return () =>
          appendTo(this.#generators, row.get('assembly_id'), {
            expression: row.get('oper_expression').replace(/\s/g, ''),
            subchainIds: listIn('asym_id_list'),
          });
      case 'struct_ncs_oper':
        return () => {
          const operator = transformIn(row);
          if (operator)
            (this.#file.notes.ncsOperators ??= []).push({
              ...operator,
              isGiven: row.get('code') === 'given',
            });
        };
      case 'atom_sites':
        return () => (this.#toFractional = transformIn(row, 'fract_transf_'));
      case 'entity_poly':
        return () => this.#chainsByEntity.set(row.get('entity_id'), listIn('pdbx_strand_id'));
      case 'struct_asym':
        return () => this.#entityBySubchain.set(row.get('id'), row.get('entity_id'));
      case 'entity_poly_seq':
        return this.#sequenceReader(row);
      case 'struct_ref':
        return () =>
          this.#sources.set(row.get('id'), {
            database: row.get('db_name'),
            accession: row.get('pdbx_db_accession'),
            name: row.get('db_code'),
          });
      case 'struct_ref_seq':
        return () => this.#readAlignment(row);
      default:
        return undefined;
    }
  }

  /** Call once the models are read. */
  finish(): void {
    const { notes, cell, models } = this.#file;
    notes.assemblies = [...this.#generators].flatMap(
      ([id, generators]) => this.#assembly(id, generators) ?? [],
    );
    const chainsOf = this.#createChainFinder();
    notes.sequences = [...this.#residuesByEntity].flatMap(([entity, residues]) =>
      chainsOf(entity).map((chainId) => ({
        chainId,
        residueNames: [...residues.values()],
      })),
    );
    notes.databaseReferences = this.#alignments.flatMap(({ source: id, ...alignment }) => {
      const source = this.#sources.get(id);
      return source ? [{ ...alignment, ...source }] : [];
    });
    const cellFrame = unusualFrame(cell, this.#toFractional);
    if (cellFrame) for (const model of models) model.cellFrame = cellFrame;
  }

  /** Some programs name only an entity's subchains. */
  #createChainFinder(): (entity: string) => string[] {
    const { chainIds, subchainIds, count } = this.#file.models[0].residues;
    const present = new Map<string | undefined, string[]>();
    for (let residue = 0; residue < count; residue++)
      appendTo(
        present,
        this.#entityBySubchain.get(textAt(subchainIds, residue)),
        textAt(chainIds, residue),
      );
    return (entity) => {
      const named = this.#chainsByEntity.get(entity) ?? [];
      return named.length > 0 ? named : [...new Set(present.get(entity))];
    };
  }

  /** Of two compounds at one position, the first is taken. */
  #sequenceReader(row: CifRow): () => void {
    const [entity, place, name] = ['entity_id', 'num', 'mon_id'].map((item) => row.column(item));
    return () => {
      const residues = this.#residuesByEntity.get(row.text(entity)) ?? new Map<string, string>();
      if (!residues.has(row.text(place))) residues.set(row.text(place), row.text(name));
      this.#residuesByEntity.set(row.text(entity), residues);
    };
  }

  #readAlignment(row: CifRow): void {
    const rangeOf = (prefix: string): [number, number] => [
      parseNumber(row.get(`${prefix}_beg`)),
      parseNumber(row.get(`${prefix}_end`)),
    ];
    this.#alignments.push({
      source: row.get('ref_id'),
      chainId: row.get('pdbx_strand_id'),
      range: rangeOf('pdbx_auth_seq_align'),
      databaseRange: rangeOf('db_align'),
    });
  }

  /** `(1-60)(61-88)` is every product of one operator from each bracket, the last acting first. */
  #expand(expression: string): Transform[] | string {
    const brackets = (expression.match(/[^()]+/g) ?? []).map((list) => list.split(','));
    const count = brackets.reduce((product, terms) => product * sum(terms.map(countIds)), 1);
    if (this.#copyCount + count > MAX_ASSEMBLY_COPIES)
      return `would bring the file's copies past the limit of ${MAX_ASSEMBLY_COPIES}`;
    this.#copyCount += count;

    const factors = brackets.map((terms) => terms.flatMap(idsIn));
    const unknown = factors.flat().find((id) => !this.#operators.get(id));
    if (unknown !== undefined || factors.length === 0)
      return `needs the operator ${quote(unknown ?? '')}, which the file lacks`;
    return factors
      .map((ids) => ids.flatMap((id) => this.#operators.get(id) ?? []))
      .reduce((products, next) =>
        products.flatMap((outer) => next.map((inner) => compose(outer, inner))),
      );
  }

  #assembly(id: string, generators: Generator[]): AssemblyData | null {
    const rules: CopyRule[] = [];
    for (const { expression, subchainIds } of generators) {
      const transforms = this.#expand(expression);
      if (typeof transforms === 'string') {
        this.#file.warnings.push(`Assembly ${id} ${transforms}, so it was left out.`);
        return null;
      }
      rules.push({ subchainIds, transforms });
    }
    return { id, description: this.#descriptions.get(id) ?? '', rules };
  }
}
