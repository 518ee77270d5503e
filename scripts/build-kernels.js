// Compiles each kernel in assembly/ and embeds it in a module beside the code that loads it, so
// that users have no file to fetch.
import { readdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import asc from 'assemblyscript/asc';

/** A kernel imports its memory as `env.memory`, so its loader decides the size. */
const FLAGS = '-O3 --noAssert --runtime stub --enable simd --importMemory --noExportMemory';

export async function buildKernels() {
  for (const file of readdirSync('assembly').filter((file) => file.endsWith('.ts'))) {
    const name = basename(file, '.ts');
    let binary;
    const command = [`assembly/${file}`, '--outFile', `${name}.wasm`, ...FLAGS.split(' ')];
    const { error, stderr } = await asc.main(command, {
      writeFile: (_, contents) => {
        binary = Buffer.from(contents);
      },
    });
    if (error) throw new Error(`assembly/${file} does not compile:\n${stderr}`);
    // Only the command searches by line.
    const folder = name === 'lines' ? 'src/cli/files' : 'src/simd';
    writeFileSync(
      `${folder}/${name}.generated.ts`,
      `// Generated from assembly/${file} by the build.\n` +
        `export const BINARY = ${JSON.stringify({ name, hex: binary.toString('hex') })};\n`,
    );
  }
}
