import type { ForceFieldMethod } from '../forcefield/methods.js';
import { moleculeModel } from '../model/bare-molecule.js';
import { checkIndex } from '../model/check-index.js';
import type { ModelData } from '../model/columns.js';
import { refuseValue } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import { LabtagsError, type ErrorCode } from '../runtime/errors.js';
import type { Embedded } from './conformer-tasks.js';
import { dataOfEmbedded, embedOne, type EmbedOptions } from './conformers.js';
import { checkFlag, asOptions, checkSeed } from './molecule-request.js';
import { runInLanes } from './run-in-lanes.js';

const MOST_MOLECULES = 100_000;
const OWN_FAULTS: ErrorCode[] = ['parse', 'empty', 'too-large', 'invalid-argument', 'unsupported'];

type Failure = Pick<LabtagsError, 'code' | 'message'>;

/** What is said of one molecule of a batch. */
export interface BatchRecord {
  /** Null unless it failed, and then it has no atoms. */
  error: Failure | null;
  method: ForceFieldMethod | null;
  warnings: string[];
  properties: Record<string, string>;
}

/** Each array owns its buffer, so all can be transferred. */
export class ConformerBatch {
  readonly count: number;
  /** Molecule i has the atoms from offset i up to offset i + 1, and likewise the bonds. */
  readonly atomOffsets: Uint32Array;
  readonly bondOffsets: Uint32Array;
  readonly elements: Uint8Array;
  readonly formalCharges: Int8Array;
  /** Mass numbers; 0 for the natural mixture. */
  readonly isotopes: Uint16Array;
  readonly positions: Float64Array;
  /** Two atoms a bond, counted within its molecule. */
  readonly bondAtoms: Uint32Array;
  readonly bondOrders: Uint8Array;
  /** In kcal/mol; NaN where a molecule failed or is not relaxed. */
  readonly energies: Float64Array;
  readonly records: BatchRecord[];

  /** @internal */
  constructor(outcomes: (Embedded | Failure)[]) {
    const models = outcomes.map((outcome) => ('model' in outcome ? outcome.model : null));
    const offsetsOf = (counts: number[]): Uint32Array => {
      let total = 0;
      return Uint32Array.from([0, ...counts], (count) => (total += count));
    };
    this.count = outcomes.length;
    this.atomOffsets = offsetsOf(models.map((model) => model?.atoms.count ?? 0));
    this.bondOffsets = offsetsOf(models.map((model) => model?.bonds.count ?? 0));
    const [atomCount, bondCount] = [this.atomOffsets[this.count], this.bondOffsets[this.count]];
    this.elements = new Uint8Array(atomCount);
    this.formalCharges = new Int8Array(atomCount);
    this.isotopes = new Uint16Array(atomCount);
    this.positions = new Float64Array(3 * atomCount);
    this.bondAtoms = new Uint32Array(2 * bondCount);
    this.bondOrders = new Uint8Array(bondCount);
    for (const [index, model] of models.entries()) if (model) this.#store(index, model);
    this.energies = Float64Array.from(outcomes, (outcome) =>
      'model' in outcome ? outcome.energy : NaN,
    );
    this.records = outcomes.map((outcome) => {
      if (!('model' in outcome))
        return { error: outcome, method: null, warnings: [], properties: {} };
      return {
        error: null,
        method: outcome.method,
        warnings: outcome.warnings,
        properties: outcome.properties,
      };
    });
  }

  /** A copy of one molecule. Throws its error, if it failed. */
  structure(index: number): Structure {
    const { error, ...record } = this.records[checkIndex(index, this.count, 'molecule')];
    if (error) throw new LabtagsError(error.code, error.message);
    const [first, end] = this.atomOffsets.subarray(index);
    const [firstBond, endBond] = this.bondOffsets.subarray(index);
    const model = moleculeModel(
      this.elements.slice(first, end),
      this.positions.slice(3 * first, 3 * end),
      {
        count: endBond - firstBond,
        atoms: this.bondAtoms.slice(2 * firstBond, 2 * endBond),
        orders: this.bondOrders.slice(firstBond, endBond),
      },
    );
    model.atoms.formalCharges.set(this.formalCharges.subarray(first, end));
    const isotopes = this.isotopes.slice(first, end);
    if (isotopes.some(Boolean)) model.atoms.isotopes = isotopes;
    model.impliesHydrogens = true;
    return Structure.wrap(dataOfEmbedded({ ...record, model, energy: this.energies[index] }));
  }

  #store(index: number, { atoms, bonds }: ModelData): void {
    const [atom, bond] = [this.atomOffsets[index], this.bondOffsets[index]];
    this.elements.set(atoms.elements, atom);
    this.formalCharges.set(atoms.formalCharges, atom);
    this.isotopes.set(atoms.isotopes ?? [], atom);
    this.positions.set(atoms.positions, 3 * atom);
    this.bondAtoms.set(bonds.atoms, 2 * bond);
    this.bondOrders.set(bonds.orders, bond);
  }
}

/** One conformer for each SMILES, as `fromSmiles` gives it. One that fails does not stop the others. */
export async function fromSmilesBatch(
  smiles: readonly string[],
  options: EmbedOptions = {},
): Promise<ConformerBatch> {
  const given: unknown = smiles;
  if (!Array.isArray(given)) refuseValue('The batch', given, 'a list of SMILES');
  if (smiles.length > MOST_MOLECULES)
    throw new LabtagsError(
      'too-large',
      `The batch has ${smiles.length} molecules, and the limit is ${MOST_MOLECULES}.`,
    );
  const { seed = 0, relax = true } = asOptions(options);
  checkSeed(seed);
  checkFlag(relax, 'relax');
  const embed = async (line: string, signal: AbortSignal): Promise<Embedded | Failure> => {
    try {
      return await embedOne(line, { seed, relax, signal });
    } catch (thrown) {
      // A failure to fetch RDKit is not the molecule's.
      if (thrown instanceof LabtagsError && OWN_FAULTS.includes(thrown.code))
        return { code: thrown.code, message: thrown.message };
      throw thrown;
    }
  };
  return new ConformerBatch(await runInLanes([...smiles], embed, options));
}
