/** A WGSL file that the page has imported. The sample reads `code` each time its setup runs. */
export interface ShaderFile {
  readonly name: string;
  /** The text on disk. */
  readonly original: string;
  code: string;
}

export const shaderFiles: ShaderFile[] = [];

/** Called by the module that the Vite plugin makes of each `.wgsl` import. */
export function registerShader(name: string, code: string): ShaderFile {
  // An editor knows only one kind of line ending, and a checkout may have another.
  const original = code.replaceAll('\r\n', '\n');
  const file = { name, original, code: original };
  shaderFiles.push(file);
  return file;
}
