/** Kernels that the runtime has compiled itself, by name. workerd compiles no bytes at run time. */
export const precompiled: Record<string, WebAssembly.Module | undefined> = {};

/** What the build makes of a kernel in `assembly/`. */
export interface Binary {
  name: string;
  /** Hexadecimal, in which gzip finds the repeats that Base64 hides. */
  hex: string;
}

/** Compiles a kernel. It throws without WebAssembly or SIMD, or where a policy forbids compiling. */
export function compileKernel({ name, hex }: Binary): WebAssembly.Module {
  const byteAt = (_: number, index: number) =>
    Number.parseInt(hex.slice(2 * index, 2 * index + 2), 16);
  return precompiled[name] ?? new WebAssembly.Module(new Uint8Array(hex.length / 2).map(byteAt));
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
