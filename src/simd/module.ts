/**
 * What the build makes of a kernel in `assembly/`: its bytes in hexadecimal, in which gzip finds
 * the repeats that Base64 hides. The build for workerd has the compiled module instead.
 */
export type Binary = { hex: string } | { module: WebAssembly.Module };

/** Compiles a kernel. It throws without WebAssembly or SIMD, or where a policy forbids compiling. */
export function compileKernel(binary: Binary): WebAssembly.Module {
  if ('module' in binary) return binary.module;
  const { hex } = binary;
  const byteAt = (_: number, index: number) =>
    Number.parseInt(hex.slice(2 * index, 2 * index + 2), 16);
  return new WebAssembly.Module(new Uint8Array(hex.length / 2).map(byteAt));
}

/** Creates a kernel when it is first asked for. Gives null where that throws. */
export function lazily<T>(create: () => T): () => T | null {
  let kernel: T | null | undefined;
  return () => {
    if (kernel === undefined) {
      try {
        kernel = create();
      } catch {
        kernel = null;
      }
    }
    return kernel;
  };
}
