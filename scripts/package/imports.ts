import ts from 'typescript';

/** Replaces the specifier of every import, export and `import()` in a module. */
export function mapImports(code: string, replace: (specifier: string) => string): string {
  const { importedFiles } = ts.preProcessFile(code, true, false);
  return importedFiles.reduceRight((text, { fileName, pos }) => {
    const start = text.indexOf(fileName, pos);
    return text.slice(0, start) + replace(fileName) + text.slice(start + fileName.length);
  }, code);
}
