import type { Energy } from '../../core/forcefield/potential.js';
import type { MoleculeEventMap } from '../shared/molecule/events.js';

/** What is measured of a frame. Energies are in kcal/mol. */
export interface FrameDetail extends Omit<Energy, 'total'> {
  step: number;
  /** In ps. */
  time: number;
  potential: number;
  kinetic: number;
  /** The two together. */
  total: number;
  /** In K. */
  temperature: number;
  /** In Å³ and g/cm³; null without a box. */
  volume: number | null;
  density: number | null;
  /** By the clock, over the last second or so; null until it is known. */
  nsPerDay: number | null;
}

export interface MdRunnerEventMap extends MoleculeEventMap {
  frame: CustomEvent<FrameDetail>;
  play: Event;
  pause: Event;
}
