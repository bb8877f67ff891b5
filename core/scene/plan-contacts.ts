// Adds pockets and hydrogen bonds to a scene's plan.
import { findHydrogenBonds } from '../analysis/hydrogen-bonds.js';
import { oneConformation } from '../model/alternates.js';
import { atomsOf, indicesOf, NONE, type ModelData } from '../model/columns.js';
import { HYDROGEN } from '../model/elements.js';
import { selectAtoms } from '../model/selection/evaluate.js';
import { textAt } from '../model/text-column.js';
import { quote } from '../runtime/errors.js';
import type { SceneExtras, ScenePlan } from './build-scene.js';
import { colorByElement, LIGAND_CARBON_COLOR } from './colors.js';
import { isSurface } from './looks.js';
import type { Subject } from './representations/presets.js';

const POCKET_ANGSTROM = 4;
const POCKET_CARBON_COLOR = 0xb9c0c9;
/** Ribbons and surfaces fade so that they do not hide the pocket. */
const POCKET_RIBBON_OPACITY = 0.3;
const MOST_ADDED_ATOMS = 3000;

/** Whether it shows a molecule's form, and not its atoms. */
const isOutline = (representation: string): boolean =>
  representation === 'cartoon' || isSurface(representation);

class ContactPlanner {
  readonly #model: ModelData;
  readonly #plan: ScenePlan;
  readonly #isPresent: Uint8Array;
  /** Those that are drawn as atoms, and not only by a ribbon. */
  readonly #isDrawn: Uint8Array;

  constructor(model: ModelData, plan: ScenePlan, altLoc: string | undefined) {
    this.#model = model;
    this.#plan = plan;
    this.#isPresent = oneConformation(model, altLoc);
    this.#isDrawn = new Uint8Array(model.atoms.count);
    for (const { representation, shown } of plan.groups.flatMap(({ parts }) => parts))
      if (!isOutline(representation)) for (const atom of indicesOf(shown)) this.#isDrawn[atom] = 1;
  }

  /** Returns the atoms of the ligand and of what lines the pocket. */
  addPocket(query: string): Uint32Array | undefined {
    const ligand = this.#select(query);
    if (!ligand.includes(1)) return undefined;
    const bonds = findHydrogenBonds(this.#model, this.#isPresent, ligand);
    const lining = this.#select(
      `(${query}) or byres (not water and not hydrogen and within ${POCKET_ANGSTROM} of ((${query}) and not hydrogen))`,
    );
    this.#plan.groups = this.#plan.groups.flatMap((group) =>
      group.parts.map((part) => ({
        parts: [part],
        opacity: Math.min(
          group.opacity,
          isOutline(part.representation) ? POCKET_RIBBON_OPACITY : 1,
        ),
      })),
    );
    this.#addResidues([...indicesOf(lining), ...bonds.flat()], ligand);
    this.#addBonds(bonds);
    return indicesOf(lining);
  }

  addBondsOf(query: string): void {
    const bonds = findHydrogenBonds(this.#model, this.#isPresent, this.#select(query));
    this.#addResidues(bonds.flat());
    this.#addBonds(bonds);
  }

  addShownBonds(): void {
    const { inView } = this.#plan;
    const present = this.#isPresent.map(
      (flag, atom) => flag & (inView[atom] | Number(this.#model.atoms.elements[atom] === HYDROGEN)),
    );
    this.#addBonds(
      findHydrogenBonds(this.#model, this.#isPresent, present).filter((pair) =>
        pair.every((atom) => present[atom]),
      ),
    );
  }

  #select(query: string): Uint8Array {
    const mask = selectAtoms(this.#model, query).map((flag, atom) => flag & this.#isPresent[atom]);
    if (!mask.includes(1))
      this.#plan.warnings.push(`The selection ${quote(query, 80)} matches no atom.`);
    return mask;
  }

  /** Draws these atoms' residues as sticks, unless they are too many or are drawn already. */
  #addResidues(members: number[], ligand?: Uint8Array): void {
    const model = this.#model;
    const atoms = [...new Set(members.map((atom) => model.atoms.residues[atom]))]
      .flatMap((residue) => [...atomsOf(model, residue)])
      .filter((atom) => this.#isPresent[atom]);
    const lacking = new Set(
      atoms.filter((atom) => !this.#isDrawn[atom]).map((atom) => model.atoms.residues[atom]),
    );
    const added = atoms.filter((atom) => lacking.has(model.atoms.residues[atom]));
    if (added.length > MOST_ADDED_ATOMS) return;
    const shown = new Uint8Array(model.atoms.count);
    for (const atom of added) shown[atom] = this.#isDrawn[atom] = this.#plan.inView[atom] = 1;
    const colorOf = colorByElement(model, (atom) =>
      ligand?.[atom] ? LIGAND_CARBON_COLOR : POCKET_CARBON_COLOR,
    );
    this.#plan.groups.push({ opacity: 1, parts: [{ representation: 'stick', shown, colorOf }] });
  }

  /** A backbone atom that only a ribbon shows is stood in for by its residue's point on the ribbon. */
  #addBonds(pairs: [number, number][]): void {
    const { atoms, polymer } = this.#model;
    const endOf = (atom: number): number => {
      if (this.#isDrawn[atom]) return atom;
      return ['N', 'O'].includes(textAt(atoms.names, atom)) && this.#plan.inView[atom]
        ? polymer.traceAtoms[atoms.residues[atom]]
        : NONE;
    };
    const hydrogenBonds = pairs
      .map(([first, second]): [number, number] => [endOf(first), endOf(second)])
      .filter((ends) => !ends.includes(NONE));
    this.#plan.groups.push({ opacity: 1, parts: [], hydrogenBonds });
  }
}

/** Changes the plan in place, and returns the pocket's atoms if it has one. */
export function planContacts(
  { model, altLoc, pocket, hydrogenBonds }: Subject & SceneExtras,
  plan: ScenePlan,
): Uint32Array | undefined {
  if (model.isFlat) {
    plan.warnings.push('A flat drawing has no pockets or hydrogen bonds to show.');
    return undefined;
  }
  const planner = new ContactPlanner(model, plan, altLoc);
  const pocketAtoms = pocket ? planner.addPocket(pocket) : undefined;
  if (hydrogenBonds) planner.addBondsOf(hydrogenBonds);
  else if (hydrogenBonds === '') planner.addShownBonds();
  return pocketAtoms;
}
