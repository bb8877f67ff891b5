// Puts RDKit's WebAssembly beside its adapter, with its loader made an ES module that any bundler takes.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { inProject } from './paths.js';

const LOADER = createRequire(import.meta.url).resolve('@rdkit/rdkit');
const FOLDER = inProject('core/chemistry/rdkit/generated');

const STACK_BYTES = 16 << 20;

export const RDKIT_WASM = `${FOLDER}/rdkit.wasm`;

/** The adapter hands it the bytes, so it needs none of its own ways to find them. */
const CHANGES = [
  [/ENVIRONMENT_IS_NODE=[^;]*;/, 'ENVIRONMENT_IS_NODE=false;'],
  [/require\("node:\w+"\)/g, 'undefined'],
  // webpack answers this test for itself, and then leaves the name undefined in a module.
  [/typeof __filename!="undefined"/, 'false'],
  // Its own stack of 64 kB overflows, unnoticed, on a chain of 700 atoms. This one lies in its heap.
  [/;return Module\}/, `;stackRestore((_malloc(${STACK_BYTES})+${STACK_BYTES})&~15)$&`],
  [/if\(typeof exports==="object"[^]*/, 'export default initRDKitModule;\n'],
];

const source = CHANGES.reduce(
  (text, [pattern, replacement]) => {
    if (text.search(pattern) < 0) throw new Error(`RDKit's loader no longer has ${pattern}.`);
    return text.replace(pattern, replacement);
  },
  readFileSync(LOADER, 'utf8'),
);

mkdirSync(FOLDER, { recursive: true });
writeFileSync(`${FOLDER}/loader.js`, source);
copyFileSync(LOADER.replace(/js$/, 'd.ts'), `${FOLDER}/loader.d.ts`);
copyFileSync(LOADER.replace(/js$/, 'wasm'), RDKIT_WASM);
