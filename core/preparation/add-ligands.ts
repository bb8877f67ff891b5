// Puts molecules from other files into a system.
import { describeResidue } from '../forcefield/parameters/explain-mismatch.js';
import { wrapOffset, type Box } from '../math/box.js';
import { centroidOf, transformPoints, translationBy } from '../math/transform.js';
import { length, normalize, pointAt, scale, subtract, type Vector } from '../math/vector.js';
import { residueName, type ModelData } from '../model/columns.js';
import { HYDROGEN } from '../model/elements.js';
import { isStandardResidueName, isWaterName } from '../model/nomenclature.js';
import { LabtagsError } from '../runtime/errors.js';
import { completeLigand, realAtomsOf } from './complete-ligands.js';
import type { ReportEntry } from './draft.js';
import { NearbyAtoms } from './nearby-atoms.js';
import type { Part, PlacedAtom } from './parts.js';

const MOST_LIGAND_ATOMS = 1000;
/** Between heavy atoms. No docked pose comes so close. */
const OVERLAP_ANGSTROM = 1.5;
const CLEARANCE_ANGSTROM = { solute: 3.5, water: 2.4 };
const MOVE_ANGSTROM = 0.5;
/** Of a cubic box, where there is most room. */
const DIAGONAL = normalize([1, 1, 1]);

export interface LigandRequest {
  model: ModelData;
  /** False for coordinates that were made for it, and so say nothing of where it lies. */
  isPosed: boolean;
}

const isWater = ({ identity }: Part): boolean => isWaterName(identity.residueName);

const heavyAtomsOf = (parts: Part[]): PlacedAtom[] =>
  parts.flatMap(({ atoms }) => atoms.filter(({ element }) => element > HYDROGEN));

const heavyPointsOf = ({ atoms }: ModelData): Vector[] =>
  [...atoms.elements].flatMap((element, atom) =>
    element > HYDROGEN ? [pointAt(atoms.positions, atom)] : [],
  );

/** Draws it out from the middle of the solute until it is clear, unless it has a pose with room. Says whether it did. */
function findRoom({ model, isPosed }: LigandRequest, solute: PlacedAtom[]): boolean {
  const nearby = new NearbyAtoms(solute);
  const comesWithin = (reach: number): boolean =>
    heavyPointsOf(model).some((point) => nearby.within(reach, point).length > 0);
  if (solute.length === 0 || (isPosed && !comesWithin(OVERLAP_ANGSTROM))) return false;
  const { positions } = model.atoms;
  const middle = centroidOf(solute.flatMap(({ position }) => position));
  transformPoints(translationBy(subtract(middle, centroidOf(positions))), positions);
  const outwards = translationBy(scale(DIAGONAL, MOVE_ANGSTROM));
  while (comesWithin(CLEARANCE_ANGSTROM.solute)) transformPoints(outwards, positions);
  return true;
}

function withoutWatersAt(points: Vector[], parts: Part[], box: Box | null): Part[] {
  const isInWay = ({ position }: PlacedAtom): boolean =>
    points.some((point) => {
      const offset = subtract(position, point);
      return length(box ? wrapOffset(offset, box) : offset) < CLEARANCE_ANGSTROM.water;
    });
  return parts.filter((part) => !isWater(part) || !heavyAtomsOf([part]).some(isInWay));
}

/** The parts with the ligands after them, and without the waters that were in their way. */
export function addLigands(
  given: Part[],
  requests: LigandRequest[],
  box: Box | null,
  report: ReportEntry[],
): Part[] {
  let parts = given;
  for (const request of requests) {
    const { count } = request.model.atoms;
    if (count > MOST_LIGAND_ATOMS)
      throw new LabtagsError(
        'too-large',
        `${describeResidue(request.model, 0)} begins a ligand of ${count} atoms, and the limit is ${MOST_LIGAND_ATOMS}. A polymer belongs in the structure.`,
      );
    const model = realAtomsOf(request.model);
    if (model.atoms.count === 0)
      throw new LabtagsError('empty', 'A ligand has no atom of a known element.');
    const written = residueName(model, 0);
    const identity = {
      residueName:
        /^[A-Z\d]{1,4}$/i.test(written) && !isStandardResidueName(written) ? written : 'LIG',
      residueNumber:
        1 + parts.reduce((most, part) => Math.max(most, part.identity.residueNumber), 0),
      insertionCode: '',
      chainId: '',
      segmentId: '',
      hetero: true,
    };
    const label = `${identity.residueNumber} ${identity.residueName}`;
    const tell = (message: string): number =>
      report.push({ kind: 'ligand', residues: [label], message });

    if (findRoom({ ...request, model }, heavyAtomsOf(parts.filter((part) => !isWater(part)))))
      tell(
        `${label} ${request.isPosed ? 'overlapped other atoms' : 'has no pose'}, so it was put beside the rest. It is not docked.`,
      );
    const kept = withoutWatersAt(heavyPointsOf(model), parts, box);
    if (kept.length < parts.length)
      tell(`${parts.length - kept.length} waters made way for ${label}.`);
    const nearby = new NearbyAtoms(kept.flatMap(({ atoms }) => atoms));
    parts = [...kept, ...completeLigand({ model, identity, label }, nearby, report)];
  }
  return parts;
}
