// Writes core/model/element-table.json from the Blue Obelisk Data Repository (Debian: bodr).
import { readFileSync, writeFileSync } from 'node:fs';

const SOURCE = '/usr/share/bodr/elements.xml';
const TARGET = new URL('../core/model/element-table.json', import.meta.url);

// Some f-block and superheavy elements have no published radii there.
const FALLBACK_COVALENT_RADIUS = 1.6;
const FALLBACK_VAN_DER_WAALS_RADIUS = 2;

const entries = readFileSync(SOURCE, 'utf8').split('<atom ').slice(1, 120);
const field = (entry, name) => new RegExp(`"bo:${name}"[^>]*>([^<]*)`).exec(entry)?.[1];

function packColor(text = '1 0.08 0.58') {
  const [red, green, blue] = text
    .trim()
    .split(/\s+/)
    .map((part) => Math.round(255 * part));
  return (red << 16) | (green << 8) | blue;
}

const table = {
  symbols: entries.map((entry) => /"bo:symbol" value="(\w+)"/.exec(entry)[1]),
  covalentRadii: entries.map(
    (entry) => Number(field(entry, 'radiusCovalent')) || FALLBACK_COVALENT_RADIUS,
  ),
  vanDerWaalsRadii: entries.map(
    (entry) => Number(field(entry, 'radiusVDW')) || FALLBACK_VAN_DER_WAALS_RADIUS,
  ),
  colors: entries.map((entry) => packColor(field(entry, 'elementColor'))),
};
// Number 0 is a virtual site or an unknown atom: small, and bonded to nothing.
table.symbols[0] = 'X';
table.covalentRadii[0] = 0;
table.vanDerWaalsRadii[0] = 1;
// IUPAC named these in 2016, after the repository's last release.
Object.assign(table.symbols, { 113: 'Nh', 115: 'Mc', 117: 'Ts', 118: 'Og' });
writeFileSync(TARGET, `${JSON.stringify(table)}\n`);
