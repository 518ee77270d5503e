/** The build compiles AssemblyScript, and gives the WebAssembly binary in base64. */
declare module '*.as' {
  const binary: string;
  export default binary;
}
