// Compiles each kernel in assembly/ and embeds it in a module under src/simd/, so that users have
// no file to fetch.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

/** Each kernel's memory, in pages of 64 KiB. It never grows, so views of it stay valid. */
const KERNEL_PAGES = { pattern: 4, keywords: 9 };

export async function buildKernels() {
  for (const [name, pages] of Object.entries(KERNEL_PAGES)) {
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
      `src/simd/${name}.generated.ts`,
      `// Generated from assembly/${name}.ts by the build.\n` +
        `export const BINARY: string = '${binary.toString('base64')}';\n`,
    );
  }
}
