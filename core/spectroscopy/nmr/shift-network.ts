// A message-passing network (Gilmer et al., ICML 2017) for the shifts of carbon and of its hydrogens.
// scripts/fit-shift-model.js fits it to measurements from nmrshiftdb2: see NOTICE.
import { addMultiple, applyRows, zeroRows, type Rows } from '../../math/matrix.js';
import type { ShiftGraph } from './shift-graph.js';
import MODEL from './shift-model.json';

export interface Estimate {
  /** In ppm. */
  shift: number;
  /** The mean error to expect. */
  uncertainty: number;
}

type Layer = (input: Float64Array) => Float64Array;

const inUnits = (steps: number[]): Float64Array =>
  Float64Array.from(steps, (count) => count * MODEL.step);
const rectify = (values: Float64Array): Float64Array => values.map((value) => Math.max(value, 0));

function layerOf({ weights, biases }: { weights: number[][]; biases: number[] }): Layer {
  const [rows, offsets] = [weights.map(inUnits), inUnits(biases)];
  return (input) => addMultiple(applyRows(rows, input), offsets, 1);
}

function passMessages(states: Rows, { links }: ShiftGraph, round: (typeof MODEL.rounds)[0]): Rows {
  const sent = states.map(layerOf(round.send));
  const received = states.map(layerOf(round.receive));
  const heard = zeroRows(states.length, round.send.biases.length);
  const pass = (sender: number, receiver: number, kind: string): void => {
    const message = inUnits(round.kinds[MODEL.kinds.indexOf(kind)]);
    addMultiple(addMultiple(message, sent[sender], 1), received[receiver], 1);
    addMultiple(heard[receiver], rectify(message), 1);
  };
  for (const [first, second, kind] of links) {
    pass(first, second, kind);
    pass(second, first, kind);
  }
  const [blend, update] = [layerOf(round.mix), layerOf(round.update)];
  return states.map((state, atom) =>
    addMultiple(update(rectify(blend(Float64Array.of(...state, ...heard[atom])))), state, 1),
  );
}

/** Those of carbons with a measured shift, and of the other atoms of their molecules. */
export const FITTED_ENVIRONMENTS = new Set(MODEL.environments);

/** For each atom: its own shift and that of its hydrogens. They mean something only for a carbon. */
export function runShiftNetwork(graph: ShiftGraph): [Estimate, Estimate][] {
  const [embed, read, shifts, doubt, errors] = [
    MODEL.embed,
    MODEL.read,
    MODEL.shifts,
    MODEL.doubt,
    MODEL.errors,
  ].map(layerOf);
  let states = graph.traits.map((own) =>
    embed(Float64Array.from(MODEL.traits, (trait) => own.filter((name) => name === trait).length)),
  );
  for (const round of MODEL.rounds) states = passMessages(states, graph, round);
  return states.map((state) => {
    const [found, expected] = [shifts(rectify(read(state))), errors(rectify(doubt(state)))];
    const [carbon, hydrogen] = MODEL.spreads.map((spread, nucleus) => ({
      shift: MODEL.centers[nucleus] + spread * found[nucleus],
      uncertainty: spread * Math.exp(expected[nucleus]),
    }));
    return [carbon, hydrogen];
  });
}
