// Compiles each kernel in assembly/ and embeds it in a module beside the code that loads it, so
// that users have no file to fetch.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

/** A kernel's memory is in pages of 64 KiB. It never grows, so views of it stay valid. */
const KERNELS = [
  { name: 'pattern', pages: 4, folder: 'src/simd' },
  { name: 'keywords', pages: 9, folder: 'src/simd' },
  { name: 'lines', pages: 17, folder: 'src/cli/input' },
];

export async function buildKernels() {
  for (const { name, pages, folder } of KERNELS) {
    let binary;
    const flags = `assembly/${name}.ts --outFile ${name}.wasm -O3 --noAssert --runtime stub
      --enable simd --initialMemory ${pages} --maximumMemory ${pages}`;
    const { error, stderr } = await asc.main(flags.split(/\s+/), {
      writeFile: (_, contents) => {
        binary = Buffer.from(contents);
      },
    });
    if (error) throw new Error(`assembly/${name}.ts does not compile:\n${stderr}`);
    writeFileSync(
      `${folder}/${name}.generated.ts`,
      `// Generated from assembly/${name}.ts by the build.\n` +
        `export const BINARY: string = '${binary.toString('base64')}';\n`,
    );
  }
}
