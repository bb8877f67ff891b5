import type { Phrase } from '../../runtime/phrases.js';
import { translateText } from '../../runtime/strings.js';
import { invalid } from '../data/given.js';
import type { TernarySeries } from './ternary-series.js';

const PARTICLES = ['clay', 'sand', 'silt'];

/** The corners of each class as percent clay and sand, from the USDA Soil Survey Manual (2017), chapter 3. */
// prettier-ignore
const CLASSES = {
  Sand: [[0, 100], [10, 90], [0, 85]],
  'Loamy sand': [[0, 85], [10, 90], [15, 85], [0, 70]],
  'Sandy loam': [[0, 70], [15, 85], [20, 80], [20, 52], [7, 52], [7, 43], [0, 50]],
  Loam: [[7, 43], [7, 52], [20, 52], [27, 45], [27, 23]],
  'Silt loam': [[0, 50], [27, 23], [27, 0], [12, 0], [12, 8], [0, 20]],
  Silt: [[0, 20], [12, 8], [12, 0], [0, 0]],
  'Sandy clay loam': [[20, 80], [35, 65], [35, 45], [27, 45], [20, 52]],
  'Clay loam': [[27, 45], [40, 45], [40, 20], [27, 20]],
  'Silty clay loam': [[27, 20], [40, 20], [40, 0], [27, 0]],
  'Sandy clay': [[35, 65], [55, 45], [35, 45]],
  'Silty clay': [[40, 20], [60, 0], [40, 0]],
  Clay: [[55, 45], [100, 0], [60, 0], [40, 20], [40, 45]],
} satisfies Partial<Record<Phrase, number[][]>>;

export const USDA_TITLES = ['Clay', 'Sand', 'Silt'];

export const particleNamedIn = (name: string): number =>
  PARTICLES.findIndex((particle) => name.toLowerCase().includes(particle));

/** The classes turn with the corners, if those are named for the particles in another order. */
export function usdaRegions(titles: string[]): TernarySeries[] {
  const named = titles.map(particleNamedIn);
  const particles = new Set(named).size === 3 && !named.includes(-1) ? named : [0, 1, 2];
  if (named.some((particle, corner) => particle >= 0 && particle !== particles[corner]))
    throw invalid(
      'The usda preset needs corners named for clay, sand and silt, or else in that order.',
    );
  return Object.entries(CLASSES).map(([label, corners]) => {
    const [a, b, c] = particles.map((particle) =>
      corners.map(([clay, sand]) => [clay, sand, 100 - clay - sand][particle]),
    );
    return { type: 'region', label: translateText(label), a, b, c };
  });
}
