// What a plot does to the viewer that it is `for`, and hears from it.
import { bondGraph } from '../../../core/analysis/bond-graph.js';
import { largestPart } from '../../../core/math/lbfgs.js';
import { addMultiple } from '../../../core/math/matrix.js';
import { HYDROGEN } from '../../../core/model/elements.js';
import type { Structure } from '../../../core/model/structure.js';
import { Trajectory, type TrajectoryFrame } from '../../../core/model/trajectory.js';
import type { MolViewer } from '../../mol-viewer/mol-viewer.js';
import type { AtomDetail } from '../../shared/molecule/events.js';
import { prefersReducedMotion } from '../../shared/reduced-motion.js';
import type { PredictedFeature } from './prediction.js';

const FRAME_COUNT = 20;
const AMPLITUDE_ANGSTROM = 0.3;
/** No larger molecule is predicted, so no more is watched for edits. */
const MOST_WATCHED_COORDINATES = 1500;

type Borrowed = 'highlight' | 'orbital' | 'trajectory';

export interface ViewerListener {
  handleNewMolecule(): void;
  /** With the atom under the pointer and the hydrogens that it bears; or with none. */
  handleHover(atoms: number[]): void;
}

/** Changes when a structure is edited. */
export const stateOf = (structure: Structure): string =>
  JSON.stringify([
    structure.charge,
    structure.multiplicity,
    structure.firstModel.bonds.count,
    ...[structure.firstModel.atoms.elements, structure.positions].map((values) =>
      values.subarray(0, MOST_WATCHED_COORDINATES).join(),
    ),
  ]);

function swingAlong(mode: Float64Array, { positions }: Structure, atomCount: number): Trajectory {
  const amplitude = AMPLITUDE_ANGSTROM / largestPart(mode);
  const decode = (frame: number): TrajectoryFrame => ({
    positions: addMultiple(
      positions.slice(0, 3 * atomCount),
      mode,
      amplitude * Math.sin((2 * Math.PI * frame) / FRAME_COUNT),
    ),
    cell: null,
    time: null,
  });
  return new Trajectory({ atomCount, frameCount: FRAME_COUNT, isCutOff: false, decode }, []);
}

export class ViewerLink {
  readonly viewer: MolViewer;
  readonly #listener: ViewerListener;
  /** The page's own values of the properties that are borrowed, and what stands in their place. */
  readonly #borrowed = new Map<Borrowed, { own: unknown; lent: unknown }>();
  #known: { structure: Structure | null; state: string };
  #isSettled = true;

  readonly #controller = { hostUpdated: () => this.#watch() };
  readonly #handleHover = ({ detail }: CustomEvent<AtomDetail | null>): void => {
    const model = this.viewer.shown?.structure.firstModel;
    if (!model || detail?.structureIndex !== 0) this.#listener.handleHover([]);
    else {
      const bonded = bondGraph(model)[detail.index].map(({ atom }) => atom);
      this.#listener.handleHover([
        detail.index,
        ...bonded.filter((atom) => model.atoms.elements[atom] === HYDROGEN),
      ]);
    }
  };

  constructor(viewer: MolViewer, listener: ViewerListener) {
    this.viewer = viewer;
    this.#listener = listener;
    this.#known = this.#look();
    viewer.addController(this.#controller);
    viewer.addEventListener('hover', this.#handleHover);
  }

  close(): void {
    this.release();
    this.viewer.removeController(this.#controller);
    this.viewer.removeEventListener('hover', this.#handleHover);
  }

  /** Gives the viewer back as the page had it. */
  release(): void {
    for (const name of [...this.#borrowed.keys()]) this.#giveBack(name);
  }

  light(atoms: number[]): void {
    const shown = atoms.filter((atom) => atom < (this.viewer.shown?.structure.atomCount ?? 0));
    if (shown.length > 0) this.#borrow('highlight', `index ${shown.join(' ')}`);
    else this.#giveBack('highlight');
  }

  /** Plays a vibration, or draws the next of a transition's orbitals. With no feature, it stops. */
  async show(feature: PredictedFeature | undefined, calculated: Structure): Promise<void> {
    const { viewer } = this;
    const { mode, orbitals = [] } = feature ?? {};
    if (orbitals.length > 0)
      this.#borrow(
        'orbital',
        orbitals[(orbitals.indexOf(String(viewer.orbital)) + 1) % orbitals.length],
      );
    else this.#giveBack('orbital');
    if (!mode || !viewer.shown) {
      this.#giveBack('trajectory');
      return;
    }
    const trajectory = swingAlong(mode, calculated, viewer.shown.structure.atomCount);
    this.#isSettled = false;
    this.#borrow('trajectory', trajectory);
    if (!prefersReducedMotion()) viewer.start();
    await viewer.updateComplete;
    await viewer.loader.idle();
    if (viewer.trajectory === trajectory) this.#isSettled = true;
  }

  #look(): { structure: Structure | null; state: string } {
    const { structure } = this.viewer;
    return { structure, state: structure ? stateOf(structure) : '' };
  }

  #watch(): void {
    // Another file may be on its way, which these frames would not fit.
    if (this.#isSettled && this.viewer.loader.isLoading) this.#giveBack('trajectory');
    const [before, now] = [this.#known, (this.#known = this.#look())];
    if (before.structure === now.structure && before.state === now.state) return;
    this.release();
    this.#listener.handleNewMolecule();
  }

  #borrow(name: Borrowed, lent: unknown): void {
    const held = this.#borrowed.get(name);
    const now: unknown = this.viewer[name];
    this.#borrowed.set(name, { own: held && held.lent === now ? held.own : now, lent });
    Object.assign(this.viewer, { [name]: lent });
  }

  #giveBack(name: Borrowed): void {
    const held = this.#borrowed.get(name);
    this.#borrowed.delete(name);
    if (!held || held.lent !== this.viewer[name]) return;
    if (name === 'trajectory') this.viewer.pause();
    Object.assign(this.viewer, { [name]: held.own });
  }
}
