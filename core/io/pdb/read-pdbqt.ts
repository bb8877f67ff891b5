// AutoDock's PDBQT: PDB's columns with a charge and a type, and a tree of torsions.
import type { TorsionBranch, TorsionTree } from '../../model/annotations.js';
import { atomicNumberOf } from '../../model/elements.js';
import { emptyStructureFile, type StructureFile } from '../../model/structure-file.js';
import { textColumnFrom } from '../../model/text-column.js';
import { errorAtLine } from '../../runtime/errors.js';
import { Lines, wordsOf } from '../lines.js';
import { ModelCollector } from '../model-collector.js';
import type { ReadContext } from '../strictness.js';
import { AtomRecordReader, recordName } from './atom-record.js';
import { HeaderReader } from './header-reader.js';

const LINES_PER_CHECKPOINT = 4096;
const TAIL_COLUMN = 66;
const DEEPEST_TREE = 1000;
/** The types that are not an element's symbol, or that spell another's. G is a ring closure's dummy and W a water. */
const TYPE_ELEMENTS: [RegExp, string][] = [
  [/^(A|CG\d?)$/, 'C'],
  [/^N[ASX]$/, 'N'],
  [/^(O[ASX]|W)$/, 'O'],
  [/^SA$/, 'S'],
  [/^H[DS]$/, 'H'],
  [/^(G\d?|TZ)$/, 'X'],
];
export const VINA_SCORES = ['affinity', 'rmsdLowerBound', 'rmsdUpperBound'];

const elementOfAutoDockType = (type: string): number | undefined =>
  atomicNumberOf(TYPE_ELEMENTS.find(([pattern]) => pattern.test(type))?.[1] ?? type);

/** One model's atoms and trees. */
class Pose {
  readonly charges: number[] = [];
  readonly types: string[] = [];
  readonly trees: TorsionTree[] = [];
  readonly properties: Record<string, string> = {};
  readonly #lines: Lines;
  /** The branches that are open, innermost last. */
  #open: TorsionBranch[] = [];
  /** Each tree numbers its atoms anew. */
  readonly #atomBySerial = new Map<number, number>();
  /** A branch names its own atom before that has been read. */
  #pendingAxes: { axis: number[]; line: number }[] = [];
  #residue: string | null = null;

  constructor(lines: Lines) {
    this.#lines = lines;
  }

  addAtom(serial: number, charge: number, type: string): void {
    const atom = this.charges.push(charge) - 1;
    this.types.push(type);
    this.#open.at(-1)?.atoms.push(atom);
    if (this.#open.length > 0) this.#atomBySerial.set(serial, atom);
  }

  readRecord(keyword: string, rest: string): void {
    const tree = this.trees.at(-1);
    if (keyword === 'BEGIN_RES') {
      this.#residue = rest.trim();
    } else if (keyword === 'ROOT') {
      this.closeTree();
      this.#open = [{ axis: null, atoms: [], branches: [] }];
      this.trees.push({ root: this.#open[0], residue: this.#residue, degreesOfFreedom: null });
    } else if (keyword === 'BRANCH') {
      this.#openBranch(rest);
    } else if (keyword === 'ENDBRANCH') {
      if (this.#open.length < 2) throw this.#lines.error('ENDBRANCH has no BRANCH.');
      this.#open.pop();
    } else if (keyword === 'TORSDOF' || keyword === 'END_RES') {
      if (tree && keyword === 'TORSDOF') tree.degreesOfFreedom = Number(rest) || 0;
      this.#residue = null;
      this.closeTree();
    } else if (keyword === 'REMARK' && rest.includes('VINA RESULT:')) {
      for (const [index, value] of wordsOf(rest).slice(2, 5).entries())
        this.properties[VINA_SCORES[index]] = value;
    }
  }

  closeTree(): void {
    if (this.#open.length > 1)
      throw this.#lines.error(
        'A BRANCH has no ENDBRANCH.',
        this.#lines.hasMore ? 'parse' : 'truncated',
      );
    for (const { axis, line } of this.#pendingAxes) {
      for (const [end, serial] of axis.entries()) {
        const atom = this.#atomBySerial.get(serial);
        if (atom === undefined)
          throw errorAtLine(
            'parse',
            line,
            `The BRANCH names atom ${serial}, which its tree lacks.`,
          );
        axis[end] = atom;
      }
    }
    this.#open = [];
    this.#pendingAxes = [];
    this.#atomBySerial.clear();
  }

  #openBranch(rest: string): void {
    const parent = this.#open.at(-1);
    // Numbers of four digits fill their columns.
    const [from, to] = (
      /^\d{8}$/.test(rest.trim()) ? [rest.trim().slice(0, 4), rest.trim().slice(4)] : wordsOf(rest)
    ).map(Number);
    if (!parent || !(from >= 0 && to >= 0))
      throw this.#lines.unexpected('a BRANCH with two atoms, after a ROOT');
    if (this.#open.length > DEEPEST_TREE)
      throw this.#lines.error(`Branches nest past the limit of ${DEEPEST_TREE}.`, 'too-large');
    const axis: [number, number] = [from, to];
    const branch = { axis, atoms: [], branches: [] };
    this.#pendingAxes.push({ axis, line: this.#lines.number });
    parent.branches.push(branch);
    this.#open.push(branch);
  }
}

export async function read(text: string, context: ReadContext): Promise<StructureFile> {
  const file = emptyStructureFile();
  const models = new ModelCollector(file);
  const records = new AtomRecordReader();
  const header = new HeaderReader(file);
  const lines = new Lines(text);
  let pose = new Pose(lines);

  const readAtom = (line: string): void => {
    const [charge, type = ''] = wordsOf(line.slice(TAIL_COLUMN)).slice(-2);
    if (!Number.isFinite(Number(charge)) || !/^[A-Za-z]/.test(type))
      throw lines.unexpected('an atom that ends with a charge and an AutoDock type');
    const site = records.read(line.slice(0, TAIL_COLUMN), lines.number);
    site.element = elementOfAutoDockType(type);
    models.builder.add(site);
    pose.addAtom(site.serial, Number(charge), type);
  };
  const endPose = (): void => {
    pose.closeTree();
    const { trees, properties, charges, types } = pose;
    if (charges.length === 0) return;
    models.endModel(
      file.cell,
      {
        torsionTrees: trees,
        typeScheme: 'autodock',
        ...(Object.keys(properties).length > 0 && { properties }),
      },
      { partialCharges: Float64Array.from(charges), types: textColumnFrom(types) },
    );
    pose = new Pose(lines);
  };

  let isModelOpen = false;
  while (lines.hasMore) {
    if (lines.number % LINES_PER_CHECKPOINT === 0) await context.checkpoint(lines.fraction);
    const line = lines.next().trimStart();
    const keyword = /^[A-Z_]+/.exec(line)?.[0] ?? '';
    if (keyword === 'ATOM' || keyword === 'HETATM') {
      try {
        readAtom(line);
      } catch (thrown) {
        context.recover(thrown);
      }
    } else if (keyword === 'MODEL' || keyword === 'ENDMDL') {
      endPose();
      isModelOpen = keyword === 'MODEL';
    } else if (keyword === 'TER') {
      models.builder.endResidue();
    } else {
      pose.readRecord(keyword, line.slice(keyword.length));
      header.read(recordName(line), line, lines.number);
    }
  }
  if (isModelOpen) context.recover(lines.error('The file is cut off inside a MODEL.', 'truncated'));
  if (!isModelOpen || file.models.length === 0) endPose();
  if (lines.looksCutOff) file.warnings.push(lines.remark('the file may be cut off.'));
  header.finish();
  if (file.models.length === 0)
    throw lines.error('The file has no ATOM or HETATM record.', 'wrong-format');
  return file;
}
