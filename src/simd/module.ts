import { IS_LITTLE_ENDIAN } from './memory.js';
import { NativeBuffer } from './native.js';

/** A `WebAssembly.Module`. Our declarations must not use that name, which only the DOM's types have. */
export type CompiledKernel = object;

/**
 * What the build makes of a kernel in `assembly/`: its bytes in hexadecimal, in which gzip finds
 * the repeats that Base64 hides. The build for workerd has the compiled module instead.
 */
export type Binary = { hex: string } | { module: CompiledKernel };

/** Compiles a kernel. It throws without WebAssembly or SIMD, or where a policy forbids compiling. */
export function compileKernel(binary: Binary): CompiledKernel {
  if (!IS_LITTLE_ENDIAN) throw new Error('The kernels need a little-endian machine');
  if ('module' in binary) return binary.module;
  const { hex } = binary;
  // Code that runs once is interpreted, and takes a millisecond or two for a kernel.
  if (NativeBuffer) return new WebAssembly.Module(NativeBuffer.from(hex, 'hex'));
  const byteAt = (_: number, index: number) =>
    Number.parseInt(hex.slice(2 * index, 2 * index + 2), 16);
  return new WebAssembly.Module(new Uint8Array(hex.length / 2).map(byteAt));
}

/** Gives null where creating throws, as it does without WebAssembly or without address space. */
export function attempt<T>(create: () => T): T | null {
  try {
    return create();
  } catch {
    return null;
  }
}

/** Attempts to create something when it is first asked for, and keeps the outcome. */
export function lazily<T>(create: () => T): () => T | null {
  let created: T | null | undefined;
  return () => {
    if (created === undefined) created = attempt(create);
    return created;
  };
}
