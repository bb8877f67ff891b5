import type { html as litHtml } from 'lit';
import type { GraphSource } from '../../../core/chemistry/rdkit/read-input.js';
import { atomsOf, indexRange, type PatternAtoms } from '../../../core/model/columns.js';
import { gatherModel } from '../../../core/model/gather.js';
import type { Structure } from '../../../core/model/structure.js';
import { LabtagsError } from '../../../core/runtime/errors.js';
import { CHARGE_RAMP } from '../../../core/scene/colors.js';
import type { Warned } from '../../../core/tasks/graph-tasks.js';
import { requestOf } from '../../../core/tasks/molecule-request.js';
import { resolvePatterns } from '../../../core/tasks/resolve-patterns.js';
import { runTask } from '../../../core/tasks/run-task.js';
import { Memo } from '../../shared/memo.js';
import { renderLegend } from '../../shared/molecule/legend.js';
import { withModel, type Display } from '../display.js';
import type { MolViewer } from '../mol-viewer.js';
import { Inset } from './inset.js';

/** A larger structure has only its ligands labelled, and the largest of them drawn. */
const MOST_WHOLE_ATOMS = 500;

export interface ChemistryWishes {
  /** The SMARTS that the tag's selections name. */
  patterns: string[];
  colorsByCharge: boolean;
  stereoLabels: boolean;
  inset: boolean;
}

export interface Chemistry {
  /** With the atoms of the patterns, and with charges. */
  display: Display;
  /** Each goes at the middle of its atoms. */
  labels: { text: string; atoms: number[] }[];
  /** These are also shown in the tag. */
  warnings: string[];
  /** Gives an overlay or another model what the same looks need. */
  prepareOther(other: Structure): Promise<Structure>;
  renderInset(html: typeof litHtml): unknown;
  renderLegend(html: typeof litHtml): unknown;
}

/** The picture is still shown without what could not be worked out, and says why. */
function tolerate<Value>(
  what: string,
  work: Promise<Warned<Value>>,
): Promise<Warned<Value | null>> {
  return work.catch((thrown: unknown) => {
    if (thrown instanceof LabtagsError)
      return { value: null, warnings: [`No ${what}. ${thrown.message}`] };
    throw thrown;
  });
}

function chooseAtoms(structure: Structure, isOnlyLargest: boolean): Uint32Array {
  if (structure.atomCount <= MOST_WHOLE_ATOMS) return indexRange(structure.atomCount);
  const ligands = structure.select('ligand');
  if (ligands.length === 0)
    throw new LabtagsError(
      'too-large',
      `The structure has over ${MOST_WHOLE_ATOMS} atoms, and no ligand.`,
    );
  if (!isOnlyLargest) return ligands;
  const { firstModel: model } = structure;
  return [...new Set(ligands.map((atom) => model.atoms.residues[atom]))]
    .map((residue) => atomsOf(model, residue))
    .reduce((largest, atoms) => (atoms.length > largest.length ? atoms : largest));
}

function sourceAmong({ firstModel: model, data }: Structure, atoms: Uint32Array): GraphSource {
  if (atoms.length === model.atoms.count) return { model, charge: data.charge };
  return { model: gatherModel(model, [{ atoms }]), charge: undefined };
}

async function findLabels(
  structure: Structure,
  signal: AbortSignal,
): Promise<Warned<Chemistry['labels']>> {
  const chosen = chooseAtoms(structure, false);
  const { value, warnings } = await runTask(
    'findStereodescriptors',
    { source: sourceAmong(structure, chosen) },
    { signal },
  );
  const centers = value.centers
    .filter(({ label }) => label ?? structure.isFlat)
    .map(({ atom, label }) => ({ atoms: [atom], label }));
  const labels = [...centers, ...value.doubleBonds, ...value.helices].map(({ atoms, label }) => ({
    text: `(${label ?? '?'})`,
    atoms: atoms.map((atom) => chosen[atom]),
  }));
  return { value: labels, warnings };
}

async function drawInset(structure: Structure, signal: AbortSignal): Promise<Warned<Inset>> {
  const source = sourceAmong(structure, chooseAtoms(structure, true));
  const { value, warnings } = await runTask('drawGraph', { source }, { signal });
  return { value: new Inset(value.drawing, value.smiles), warnings };
}

const needsCharges = ({ firstModel }: Structure, { colorsByCharge }: ChemistryWishes): boolean =>
  colorsByCharge && !firstModel.atoms.partialCharges?.some(Boolean);

const findCharges = (
  structure: Structure,
  signal: AbortSignal,
): Promise<Warned<Float64Array | null>> =>
  tolerate('charges', runTask('findShownCharges', requestOf(structure), { signal }));

function withChemistry(
  structure: Structure,
  patterns: Warned<PatternAtoms[]> | null,
  charges: Warned<Float64Array | null> | null,
): Structure {
  const { firstModel: model } = structure;
  const atoms = { ...model.atoms, partialCharges: charges?.value ?? model.atoms.partialCharges };
  return withModel(structure, { ...model, atoms, patternAtoms: patterns?.value });
}

/** What the viewer shows of a molecule's chemistry. What rests on the bonds alone is kept from frame to frame. */
export class ChemistryComposer {
  readonly #tag: MolViewer;
  readonly #patterns = new Memo<Warned<PatternAtoms[]>>();
  readonly #charges = new Memo<Warned<Float64Array | null>>();
  readonly #inset = new Memo<Warned<Inset | null>>();
  readonly #labels = new Memo<Warned<Chemistry['labels'] | null>>();
  readonly #display = new Memo<Display>();

  constructor(tag: MolViewer) {
    this.#tag = tag;
  }

  /** `edition` changes when the structure has been edited. */
  async compose(
    plain: Display,
    wishes: ChemistryWishes,
    edition: number,
    signal: AbortSignal,
  ): Promise<Chemistry> {
    const { structure } = plain;
    const graphKeys = [structure.firstModel.bonds, edition];
    const patterns =
      wishes.patterns.length > 0
        ? await this.#patterns.get([...graphKeys, ...wishes.patterns], () =>
            resolvePatterns(structure, wishes.patterns, signal),
          )
        : null;
    const charges = needsCharges(structure, wishes)
      ? await this.#charges.get(graphKeys, () => findCharges(structure, signal))
      : null;
    const labels = wishes.stereoLabels
      ? await this.#labels.get([plain], () =>
          tolerate('stereo labels', findLabels(structure, signal)),
        )
      : null;
    const inset = wishes.inset
      ? await this.#inset.get(graphKeys, () => tolerate('inset', drawInset(structure, signal)))
      : null;

    const display = await this.#display.get([plain, patterns, charges], () =>
      Promise.resolve({ ...plain, structure: withChemistry(structure, patterns, charges) }),
    );
    const warnings = [
      ...new Set([patterns, charges, labels, inset].flatMap((part) => part?.warnings ?? [])),
    ];
    const hasLegend = wishes.colorsByCharge && charges?.value !== null;
    const legend = { ramp: CHARGE_RAMP, title: charges ? 'e, Gasteiger' : 'e' };
    return {
      display,
      labels: labels?.value ?? [],
      warnings,
      prepareOther: async (other) =>
        withChemistry(
          other,
          patterns && (await resolvePatterns(other, wishes.patterns, signal)),
          needsCharges(other, wishes) ? await findCharges(other, signal) : null,
        ),
      renderInset: (html) => inset?.value?.render(html, this.#tag),
      renderLegend: (html) => (hasLegend ? renderLegend(html, this.#tag, legend) : null),
    };
  }
}
