import type { Table } from '../report.ts';

export interface CompileResult {
  name: string;
  /** Linking and compiling. */
  compileMs: number;
  /** From the start of that until a tiny picture is on screen. It includes what a driver puts off until first use. */
  firstPictureMs: number;
}

export function compileTable(results: CompileResult[]): Table {
  const rows = results.map(({ name, compileMs, firstPictureMs }) => [
    name,
    compileMs.toFixed(0),
    firstPictureMs.toFixed(0),
  ]);
  return {
    title: 'Cold compile time in ms',
    rows: [['Sample', 'Compile', 'Until the first picture'], ...rows],
  };
}
