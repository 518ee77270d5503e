// workerd compiles no WebAssembly from bytes, but runs a module that is imported as a file. So under
// its export condition each entry point first hands the library its kernels in that form.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

export function buildWorkerd(kernels) {
  mkdirSync('dist/workerd');
  const write = (name, contents) => writeFileSync(`dist/workerd/${name}`, contents);
  // The package as a whole says that it has no side effects, and a bundler would drop the hand-over.
  write('package.json', '{ "type": "module", "sideEffects": true }\n');
  for (const { name, binary } of kernels) write(`${name}.wasm`, binary);
  const lines = kernels.flatMap(({ name }, index) => [
    `import kernel${index} from './${name}.wasm';`,
    `precompiled['${name}'] = kernel${index};`,
  ]);
  write('kernels.js', `import { precompiled } from '../simd/module.js';\n${lines.join('\n')}\n`);

  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const { workerd, default: entry, import: module = entry } of Object.values(exports)) {
    if (!workerd) continue;
    const path = posix.relative('dist/workerd', module);
    const hasDefault = /^export default /m.test(readFileSync(module, 'utf8'));
    writeFileSync(
      workerd.import ?? workerd,
      `import './kernels.js';\nexport ${hasDefault ? '{ default }' : '*'} from '${path}';\n`,
    );
  }
}
