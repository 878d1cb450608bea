/** What raylab's Vite plugin makes of a WGSL import. */
declare module '*.wgsl' {
  const shader: { readonly name: string; readonly code: string };
  export default shader;
}
