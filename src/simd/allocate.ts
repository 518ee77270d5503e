/** Zeroed bytes. */
export function allocateBytes(length: number): Uint8Array {
  return new Uint8Array(length);
}
