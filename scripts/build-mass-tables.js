// Writes the atomic weights and isotope masses of core/model from the Blue Obelisk Data Repository (Debian: bodr).
import { readFileSync, writeFileSync } from 'node:fs';
import { inProject } from './paths.js';

/** This keeps the isotopes of labelling and imaging, down to oxygen-15. */
const SHORTEST_HALF_LIFE_S = 100;

const read = (name) => readFileSync(`/usr/share/bodr/${name}.xml`, 'utf8');
const field = (entry, name) =>
  Number(new RegExp(`"bo:${name}"[^>]*>([^<]*)`).exec(entry)?.[1] ?? NaN);
const write = (name, table) =>
  writeFileSync(inProject(`core/model/${name}.json`), `${JSON.stringify(table)}\n`);

const elements = read('elements').split('<atom ').slice(1, 120);
write(
  'atomic-weights',
  elements.map((entry) => field(entry, 'mass')),
);

const isotopes = elements.map(() => ({}));
for (const entry of read('isotopes').split('<isotope ').slice(1)) {
  const massNumber = /number="(\d+)"/.exec(entry)[1];
  if (
    field(entry, 'relativeAbundance') > 0 ||
    field(entry, 'halfLife') >= SHORTEST_HALF_LIFE_S ||
    /units="[^"]*:y"/.test(entry)
  )
    isotopes[field(entry, 'atomicNumber')][massNumber] = field(entry, 'exactMass');
}
write('isotope-masses', {
  commonest: elements.map((entry) => field(entry, 'exactMass') || 0),
  isotopes,
});
