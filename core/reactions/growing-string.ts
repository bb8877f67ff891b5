// The growing string method (Peters, Heyden, Bell and Chakraborty, J. Chem. Phys. 120, 7877, 2004), with each peak refined to a saddle.
import { basisWithout } from '../math/complement.js';
import { addMultiple, applyRows, innerProduct } from '../math/matrix.js';
import { clamp } from '../math/vector.js';
import { stage, type Checkpoint } from '../runtime/progress.js';
import {
  limited,
  measureHessian,
  minus,
  modesWithin,
  moveStation,
  normOf,
  scaled,
  unit,
  type Landscape,
  type Station,
} from './landscape.js';
import { refineSaddle, type Saddle } from './saddle.js';

const STEPS_PER_NEW_NODE = 5;
const MOST_ROUNDS = 3;
/** These are shares of the steepest gradient on the path. */
const PATH_TOLERANCE = 0.01;
const USUAL_SADDLE_TOLERANCE = 1e-6;
/** These are shares of the spacing of the nodes. */
const LONGEST_STEP = 0.4;
const SPACING_TOLERANCE = 0.1;
const FARTHEST_SADDLE = 3;

export interface StringSettings {
  nodeCount: number;
  /** For the largest part of a saddle's gradient. */
  tolerance: number | undefined;
  /** The most sweeps over the string, each time that it is relaxed. */
  maxIterations: number;
}

export interface GrownString {
  /** Each is aligned with the one before. */
  points: Float64Array[];
  energies: Float64Array;
  /** Along the path, from its start. */
  distances: Float64Array;
  /** In order along the path, on which each is the node `index`. */
  saddles: { index: number; point: Float64Array; energy: number; curvature: number }[];
  /** Whether the path is relaxed, and its highest point is a saddle or an end. */
  converged: boolean;
  warnings: string[];
}

type Node = Station | Saddle;

const isSaddle = (node: Node): node is Saddle => 'mode' in node;

/** A quasi-Newton step across the path, and the force that is left in those directions. */
function stepAcross(
  landscape: Landscape,
  { point, gradient, hessian }: Station,
  tangent: Float64Array,
  spacing: number,
): { step: Float64Array; force: number } {
  const basis = basisWithout([...landscape.idleMotions(point), tangent], point.length);
  const { values, vectors } = modesWithin(hessian, basis);
  const slopes = applyRows(vectors, gradient);
  // A step turns the tangent, which acts as more stiffness.
  const turning = normOf(gradient) / spacing;
  const step = new Float64Array(point.length);
  for (const [mode, vector] of vectors.entries())
    addMultiple(step, vector, -slopes[mode] / (Math.abs(values[mode]) + turning) || 0);
  return { step: limited(step, LONGEST_STEP * spacing), force: normOf(slopes) };
}

class GrowingString {
  nodes: Node[] = [];
  readonly #landscape: Landscape;

  constructor(landscape: Landscape) {
    this.#landscape = landscape;
  }

  get distances(): Float64Array {
    const distances = new Float64Array(this.nodes.length);
    for (let index = 1; index < distances.length; index++)
      distances[index] = distances[index - 1] + normOf(this.#offset(index - 1, index));
    return distances;
  }

  get spacing(): number {
    return this.distances[this.nodes.length - 1] / (this.nodes.length - 1);
  }

  get steepest(): number {
    return Math.max(...this.nodes.map(({ gradient }) => normOf(gradient)));
  }

  /** Those that lie above both neighbours, and are no saddles yet. */
  get peaks(): number[] {
    const { nodes } = this;
    return [...nodes.keys()].slice(1, -1).filter((index) => {
      const [before, own, after] = nodes.slice(index - 1);
      return !isSaddle(own) && own.value > before.value && own.value >= after.value;
    });
  }

  /** From each end in turn, towards the other's frontier. */
  async grow(ends: Float64Array[], nodeCount: number, checkpoint: Checkpoint): Promise<void> {
    const landscape = this.#landscape;
    const sides: Station[][] = [];
    for (const end of ends) sides.push([{ ...(await landscape.sample(end)), hessian: [] }]);
    for (let count = 2; count < nodeCount; count++) {
      await checkpoint(count / nodeCount);
      const [own, other] = [sides[count % 2], sides[1 - (count % 2)]];
      const [from, to] = [own, other].map((side) => side[side.length - 1].point);
      const point = await landscape.interpolate(from, to, 1 / (nodeCount - count + 1));
      const stride = minus(point, from);
      const hessian = landscape.guessHessian?.(point) ?? (await measureHessian(landscape, point));
      let node = { ...(await landscape.sample(point)), hessian };
      for (let steps = 0; steps < STEPS_PER_NEW_NODE; steps++) {
        const { step } = stepAcross(landscape, node, unit(stride), normOf(stride));
        node = await moveStation(landscape, node, step);
      }
      own.push(node);
    }
    this.nodes = [...sides[0], ...sides[1].reverse()];
  }

  /** Moves the nodes down across the path, and evenly along it. Returns whether they came to rest. */
  async relax(mostSweeps: number, checkpoint: Checkpoint): Promise<boolean> {
    for (let sweep = 0; sweep < mostSweeps; sweep++) {
      await checkpoint(sweep / mostSweeps);
      const { spacing, steepest } = this;
      const slides = this.#slidesToEvenSpacing();
      let isAtRest = true;
      for (const [index, node] of this.nodes.entries()) {
        if (this.#isPinned(index)) continue;
        const { step, force } = stepAcross(this.#landscape, node, this.#tangent(index), spacing);
        const needsSlide = Math.abs(slides[index]) > SPACING_TOLERANCE * spacing;
        if (force <= PATH_TOLERANCE * steepest && !needsSlide) continue;
        isAtRest = false;
        if (needsSlide) {
          const way = this.#offset(index, index + Math.sign(slides[index]));
          addMultiple(step, way, clamp(Math.abs(slides[index]) / normOf(way), 0, 0.5));
        }
        this.nodes[index] = await moveStation(this.#landscape, node, step);
      }
      if (isAtRest) return true;
    }
    return false;
  }

  /** Puts a saddle in a peak's place, if there is one nearby that the string does not have. */
  async refine(index: number, tolerance: number): Promise<boolean> {
    const { spacing, nodes } = this;
    const limits = { tolerance, longestStep: LONGEST_STEP * spacing };
    const saddle = await refineSaddle(this.#landscape, nodes[index], this.#tangent(index), limits);
    if (!saddle) return false;
    const distanceTo = ({ point }: Node): number =>
      normOf(minus(this.#landscape.align(point, saddle.point), saddle.point));
    const isKnown = nodes.some(
      (node) => isSaddle(node) && distanceTo(node) < SPACING_TOLERANCE * spacing,
    );
    // One that is far off but nearly as high is the same barrier, with some soft part turned.
    const foot = Math.max(nodes[0].value, nodes[nodes.length - 1].value);
    const isAsHigh = saddle.value > (foot + nodes[index].value) / 2;
    const reach = Math.max(FARTHEST_SADDLE, isAsHigh ? nodes.length / 2 : 0);
    if (isKnown || distanceTo(nodes[index]) > reach * spacing) return false;
    nodes[index] = saddle;
    return true;
  }

  #isPinned(index: number): boolean {
    return index === 0 || index === this.nodes.length - 1 || isSaddle(this.nodes[index]);
  }

  #offset(from: number, to: number): Float64Array {
    const { point } = this.nodes[from];
    return minus(this.#landscape.align(this.nodes[to].point, point), point);
  }

  /** Towards the higher neighbour, which keeps kinks from growing (Henkelman and Jónsson, J. Chem. Phys. 113, 9978, 2000). */
  #tangent(index: number): Float64Array {
    const [before, own, after] = this.nodes.slice(index - 1).map(({ value }) => value);
    const [ahead, behind] = [this.#offset(index, index + 1), this.#offset(index, index - 1)];
    if (before < own && own < after) return unit(ahead);
    if (before > own && own > after) return unit(behind);
    const rises = [Math.abs(after - own), Math.abs(before - own)].sort((a, b) => b - a);
    const [forwards, backwards] = after > before ? rises : rises.reverse();
    const blend = addMultiple(scaled(ahead, forwards), behind, -backwards);
    return unit(innerProduct(blend, blend) > 0 ? blend : ahead);
  }

  /** How far each node is from its even place between the pinned ones. */
  #slidesToEvenSpacing(): Float64Array {
    const { distances } = this;
    const pins = [...this.nodes.keys()].filter((index) => this.#isPinned(index));
    return distances.map((distance, index) => {
      if (pins.includes(index)) return 0;
      const next = pins.findIndex((pin) => pin > index);
      const [low, high] = [pins[next - 1], pins[next]];
      const share = (index - low) / (high - low);
      return distances[low] + share * (distances[high] - distances[low]) - distance;
    });
  }
}

function report(landscape: Landscape, string: GrowingString, isRelaxed: boolean): GrownString {
  const { nodes, peaks, distances } = string;
  const points = [nodes[0].point];
  for (const { point } of nodes.slice(1))
    points.push(landscape.align(point, points[points.length - 1]));
  const energies = Float64Array.from(nodes, ({ value }) => value);
  const saddles = nodes.flatMap((node, index) =>
    isSaddle(node)
      ? { index, point: points[index], energy: node.value, curvature: node.curvature }
      : [],
  );
  const hasOpenTop = peaks.includes(energies.indexOf(Math.max(...energies)));
  const warnings = [
    ...(isRelaxed ? [] : ['The path has not converged. Allow more iterations, or use more nodes.']),
    ...peaks.map(
      (index) => `The search for a saddle near the peak at node ${index} has not converged.`,
    ),
    ...(peaks.length + saddles.length === 0 ? ['The path has no barrier between its nodes.'] : []),
  ];
  return { points, energies, distances, saddles, converged: isRelaxed && !hasOpenTop, warnings };
}

export async function growString(
  landscape: Landscape,
  ends: Float64Array[],
  { nodeCount, tolerance, maxIterations }: StringSettings,
  checkpoint: Checkpoint,
): Promise<GrownString> {
  const string = new GrowingString(landscape);
  await string.grow(ends, nodeCount, stage(checkpoint, 0, 0.2));
  let isRelaxed = await string.relax(maxIterations, stage(checkpoint, 0.2, 0.6));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let hasChanged = false;
    for (const peak of string.peaks)
      if (await string.refine(peak, tolerance ?? USUAL_SADDLE_TOLERANCE * string.steepest))
        hasChanged = true;
    if (!hasChanged) break;
    const [from, to] = [round, round + 1].map((done) => 0.7 + (0.3 * done) / MOST_ROUNDS);
    isRelaxed = await string.relax(maxIterations, stage(checkpoint, from, to));
  }
  return report(landscape, string, isRelaxed);
}
