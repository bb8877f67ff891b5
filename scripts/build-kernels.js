// Compiles kernels/ to WebAssembly, as text in a module that any bundler and any origin can load.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { inProject } from './paths.js';

const OUTPUT = inProject('core/dynamics/cpu/compiled-kernels.json');
/** In expressions. V8 does not inline WebAssembly calls before version 13. */
const LARGEST_INLINED_FUNCTION = 400;

/** About vectors in exports, which none of ours has, and about 64-bit memory. */
const IRRELEVANT_WARNINGS = ['112', '201'];

function hashOfSources() {
  const sources = readdirSync(inProject('kernels'), { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => `kernels/${path}`);
  const hash = createHash('sha256');
  for (const path of [...sources.sort(), 'scripts/build-kernels.js', 'package-lock.json'])
    if (existsSync(inProject(path))) hash.update(readFileSync(inProject(path)));
  return hash.digest('hex');
}

async function compile() {
  // Plain imports would bring AssemblyScript's global types into the linting of everything else.
  const [{ default: asc }, { default: binaryen }] = await Promise.all(
    ['asc', 'binaryen'].map((name) => import(`assemblyscript/${name}`)),
  );
  let binary;
  const options = '--outFile kernels.wasm -O3 --enable simd --runtime stub --noAssert --use abort=';
  const { error } = await asc.main(
    [
      'kernels/dynamics/index.ts',
      '--baseDir',
      inProject(),
      ...options.split(' '),
      ...IRRELEVANT_WARNINGS.flatMap((code) => ['--disableWarning', code]),
    ],
    {
      stderr: process.stderr,
      writeFile: (_, contents) => void (binary = contents),
    },
  );
  if (error) throw error;
  const module = binaryen.readBinary(binary);
  module.setFeatures(
    binaryen.Features.MVP |
      binaryen.Features.SIMD128 |
      binaryen.Features.BulkMemory |
      binaryen.Features.BulkMemoryOpt |
      binaryen.Features.NontrappingFPToInt |
      binaryen.Features.SignExt,
  );
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(LARGEST_INLINED_FUNCTION);
  module.optimize();
  return module.emitBinary();
}

const hash = hashOfSources();
if (!existsSync(OUTPUT) || JSON.parse(readFileSync(OUTPUT, 'utf8')).hash !== hash)
  writeFileSync(
    OUTPUT,
    JSON.stringify({ hash, base64: Buffer.from(await compile()).toString('base64') }),
  );
