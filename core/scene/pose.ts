// Where a moving system's atoms are shown: each molecule whole, and in the image nearest to the solute.
import { bondsAfterReactions } from '../analysis/reacted-bonds.js';
import { assignSecondaryStructure } from '../analysis/secondary-structure.js';
import type { Configuration } from '../forcefield/potential.js';
import { listOf, type Lists } from '../forcefield/system.js';
import { nearestImage, type Box } from '../math/box.js';
import { centroidOf } from '../math/transform.js';
import { length, pointAt, scale, subtract, type Vector } from '../math/vector.js';
import { FEWEST_SOLUTE_ATOMS, type Bonds } from '../model/columns.js';
import { Structure } from '../model/structure.js';

const SECONDARY_STRUCTURE_LIFETIME_MS = 1000;

type Positions = Float32Array | Float64Array;

export interface PosedFrame extends Pick<Configuration, 'box'> {
  positions: Positions;
}

function middleAtom(positions: Positions, atoms: Uint32Array): number {
  const centroid = centroidOf(positions, atoms);
  const distanceOf = (atom: number): number => length(subtract(pointAt(positions, atom), centroid));
  return atoms.reduce((best, atom) => (distanceOf(atom) < distanceOf(best) ? atom : best));
}

export class Pose {
  /** Its positions and secondary structure are those of the last `refresh`. */
  readonly structure: Structure;
  /** For each atom, the atom by which its molecule is wrapped. */
  readonly anchors: Uint32Array<ArrayBuffer>;
  /** Whether its bonds, too, are those of the last `refresh`. */
  readonly isReactive: boolean;
  /** Counts the frames that have been set. */
  version = 0;
  readonly #firstBonds: Bonds;
  readonly #molecules: Lists;
  readonly #solute: Uint32Array | null;
  /** Without a solute, the centre of the picture in units of the box's first edge. */
  readonly #solventCenter: Vector;
  #frame: PosedFrame;
  #refreshedVersion = -1;
  #assignedAt = -Infinity;

  constructor(
    { data, firstModel }: Structure,
    molecules: Lists,
    frame: PosedFrame,
    isReactive = false,
  ) {
    const { positions, box } = frame;
    this.isReactive = isReactive;
    this.#firstBonds = firstModel.bonds;
    const atoms = { ...firstModel.atoms, positions: Float64Array.from(positions) };
    this.structure = Structure.wrap({ ...data, models: [{ ...firstModel, atoms }] });
    this.anchors = new Uint32Array(atoms.count);
    this.#molecules = molecules;
    this.#frame = frame;
    let largest: Uint32Array = new Uint32Array();
    for (let molecule = 0; molecule + 1 < molecules.starts.length; molecule++) {
      const members = listOf(molecules, molecule);
      const anchor =
        members.length < FEWEST_SOLUTE_ATOMS ? members[0] : middleAtom(positions, members);
      for (const atom of members) this.anchors[atom] = anchor;
      if (members.length > largest.length) largest = members;
    }
    this.#solute = largest.length >= FEWEST_SOLUTE_ATOMS ? largest : null;
    this.#solventCenter = scale(centroidOf(positions, molecules.members), 1 / (box?.[0][0] ?? 1));
  }

  get box(): Box | null {
    return this.#frame.box;
  }

  /** Of the cell that molecules are wrapped into. */
  get center(): Vector {
    return this.#solute
      ? centroidOf(this.#frame.positions, this.#solute)
      : scale(this.#solventCenter, this.box?.[0][0] ?? 1);
  }

  /** Costs nothing until the frame is looked at. `isJump` is for one that does not follow on from the last. */
  set(frame: PosedFrame, isJump: boolean): void {
    if (isJump) this.#assignedAt = -Infinity;
    this.#frame = frame;
    this.version++;
  }

  /** From where the simulation has an atom to where it is shown. */
  shiftOf(atom: number, center = this.center): Vector {
    const offset = subtract(pointAt(this.#frame.positions, this.anchors[atom]), center);
    return this.box ? subtract(nearestImage(offset, this.box), offset) : [0, 0, 0];
  }

  refresh(): void {
    if (this.#refreshedVersion === this.version) return;
    const { center, structure } = this;
    const [shown, { positions }] = [structure.positions, this.#frame];
    for (let molecule = 0; molecule + 1 < this.#molecules.starts.length; molecule++) {
      const members = listOf(this.#molecules, molecule);
      const shift = this.shiftOf(members[0], center);
      for (const atom of members)
        for (let axis = 0; axis < 3; axis++)
          shown[3 * atom + axis] = positions[3 * atom + axis] + shift[axis];
    }
    this.#refreshedVersion = this.version;
    const model = structure.firstModel;
    if (this.isReactive)
      Object.assign(model, {
        bonds: bondsAfterReactions(model.atoms, this.#firstBonds, this.anchors),
      });

    // In a run, helices and strands are found again only now and then, so as not to flicker.
    if (performance.now() - this.#assignedAt < SECONDARY_STRUCTURE_LIFETIME_MS) return;
    this.#assignedAt = performance.now();
    Object.assign(model, {
      secondaryStructure: assignSecondaryStructure(model, model.polymer, []),
    });
  }
}
