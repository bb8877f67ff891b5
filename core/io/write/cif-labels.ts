// mmCIF's own names for entities, their instances and the places in their sequences.
import { appendTo } from '../../analysis/addresses.js';
import { alignSequences } from '../../analysis/align-sequences.js';
import {
  isPolymerKind,
  kindOf,
  residueName,
  type ModelData,
  type ResidueColumns,
  type StructureData,
} from '../../model/columns.js';
import { parentResidueName } from '../../model/nomenclature.js';
import { textAt } from '../../model/text-column.js';

export interface Entity {
  id: number;
  type: 'polymer' | 'non-polymer' | 'water';
  /** The deposited one, where it is known and has every residue. */
  sequence?: readonly string[];
  polymerType?: string;
  chainIds: Set<string>;
}

export interface Subchain {
  id: string;
  /** What the structure's assemblies call it. */
  oldId: string;
  entity: Entity;
}

export interface ResidueLabel {
  subchain: Subchain;
  /** From 1; null outside a polymer. */
  place: number | null;
}

/** A gap costs almost nothing, and no residue may differ. */
const EXACT_SCORES = { same: 1, different: -1000, gapOpening: -0.01, gapExtension: 0 };

/** A, B, … Z, AA, AB and so on. */
const lettersOf = (index: number): string =>
  (index >= 26 ? lettersOf(Math.floor(index / 26) - 1) : '') +
  String.fromCharCode(65 + (index % 26));

function typeOf(model: ModelData, residue: number): Entity['type'] {
  const kind = kindOf(model.polymer, residue);
  if (kind === 'water') return 'water';
  return isPolymerKind(kind) ? 'polymer' : 'non-polymer';
}

function polymerTypeOf(model: ModelData, residues: number[]): string {
  if (kindOf(model.polymer, residues[0]) === 'protein') return 'polypeptide(L)';
  const isDna = residues.some((residue) =>
    /^D[ACGT]$/.test(parentResidueName(residueName(model, residue))),
  );
  return isDna ? 'polydeoxyribonucleotide' : 'polyribonucleotide';
}

/** Labels every model of one structure, and so collects its entities and subchains. */
export class CifLabels {
  readonly entities = new Map<string, Entity>();
  readonly subchains = new Map<string, Subchain>();
  readonly #sequences: Map<string, readonly string[]>;
  readonly #takenIds = new Set<string>();
  readonly #oldIds: Set<string>;
  readonly #labels = new Map<ResidueColumns, ResidueLabel[]>();
  #nextLetters = 0;

  constructor(data: StructureData) {
    this.#sequences = new Map(
      data.sequences
        ?.map(({ chainId, residueNames }) => [chainId, residueNames] as const)
        .reverse(),
    );
    this.#oldIds = new Set(data.models.flatMap(({ residues }) => residues.subchainIds.values));
    for (const model of data.models)
      if (!this.#labels.has(model.residues)) this.#labels.set(model.residues, this.#label(model));
  }

  of({ residues }: ModelData): ResidueLabel[] {
    return this.#labels.get(residues) ?? [];
  }

  #label(model: ModelData): ResidueLabel[] {
    const { chainIds, subchainIds, segmentIds, numbers, insertionCodes, count } = model.residues;
    const groups = new Map<string, number[]>();
    const repeats = new Map<string, number>();
    for (let residue = 0; residue < count; residue++) {
      const type = typeOf(model, residue);
      const chain = [subchainIds, chainIds, segmentIds]
        .map((column) => textAt(column, residue))
        .join('\n');
      const address = `${chain}\n${numbers[residue]}${textAt(insertionCodes, residue)}`;
      // Where numbers repeat, only a new subchain tells two residues apart.
      const repeat = repeats.get(address) ?? 0;
      repeats.set(address, repeat + 1);
      appendTo(groups, `${type}\n${repeat}\n${type === 'non-polymer' ? address : chain}`, residue);
    }
    const labels = new Array<ResidueLabel>(count);
    for (const [key, residues] of groups) {
      const subchain = this.subchains.get(key) ?? this.#open(model, residues);
      this.subchains.set(key, subchain);
      const places = this.#placesIn(subchain.entity.sequence, model, residues);
      for (const [index, residue] of residues.entries())
        labels[residue] = {
          subchain,
          place: subchain.entity.type === 'polymer' ? (places?.[index] ?? index) + 1 : null,
        };
    }
    return labels;
  }

  #placesIn(
    sequence: readonly string[] | undefined,
    model: ModelData,
    residues: number[],
  ): number[] | undefined {
    if (!sequence) return undefined;
    const names = residues.map((residue) => residueName(model, residue));
    const { pairs } = alignSequences(names, sequence, EXACT_SCORES);
    return pairs.length === residues.length ? pairs.map(([, place]) => place) : undefined;
  }

  #open(model: ModelData, residues: number[]): Subchain {
    const type = typeOf(model, residues[0]);
    const [chainId, oldId] = [model.residues.chainIds, model.residues.subchainIds].map((column) =>
      textAt(column, residues[0]),
    );
    const deposited = type === 'polymer' ? this.#sequences.get(chainId) : undefined;
    const sequence = this.#placesIn(deposited, model, residues) && deposited;
    const names =
      sequence ??
      (type === 'polymer' ? residues : residues.slice(0, 1)).map((residue) =>
        residueName(model, residue),
      );
    const key = `${type} ${Boolean(sequence)} ${names.join(' ')}`;
    const polymerType = type === 'polymer' ? polymerTypeOf(model, residues) : undefined;
    const entity = this.entities.get(key) ?? {
      id: this.entities.size + 1,
      type,
      sequence,
      polymerType,
      chainIds: new Set<string>(),
    };
    this.entities.set(key, entity);
    if (polymerType) entity.chainIds.add(chainId);

    let id = oldId;
    if (!/^[\w-]+$/.test(id) || this.#takenIds.has(id)) {
      do id = lettersOf(this.#nextLetters++);
      while (this.#oldIds.has(id));
    }
    this.#takenIds.add(id);
    return { id, oldId, entity };
  }
}
