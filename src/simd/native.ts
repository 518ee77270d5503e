type NodeBuffer = typeof Buffer;

/**
 * Node's `Buffer` in the runtimes that implement it natively. The polyfill that bundlers put in
 * web pages is slower than anything here; it is told apart by having no `latin1Write`.
 */
export const NativeBuffer: NodeBuffer | undefined = /* @__PURE__ */ (() =>
  globalThis.Buffer?.prototype.latin1Write ? globalThis.Buffer : undefined)();
