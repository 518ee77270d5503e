/** Kernels that the runtime has compiled itself, by name. workerd compiles no bytes at run time. */
export const precompiled: Record<string, WebAssembly.Module | undefined> = {};

/** What the build makes of a kernel in `assembly/`. */
export interface Binary {
  name: string;
  base64: string;
}

/** Compiles a kernel. It throws without WebAssembly or SIMD, or where a policy forbids compiling. */
export function compileKernel({ name, base64 }: Binary): WebAssembly.Module {
  return (
    precompiled[name] ??
    new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)))
  );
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
