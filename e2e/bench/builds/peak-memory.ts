import { fork } from 'node:child_process';
import { join } from 'node:path';
import type { ScalingResult } from './scaling.ts';

/** A page cannot see its memory, so each CPU build runs once more in a process of its own. */
export async function addPeakCpuMemory(results: ScalingResult[]): Promise<void> {
  for (const result of results.filter(({ builder }) => builder !== 'lbvh')) {
    const { builder, triangles } = result;
    const child = fork(join(import.meta.dirname, 'peak-memory-child.ts'), [builder, String(triangles)], {
      execArgv: ['--import', import.meta.resolve('tsx')],
    });
    result.peakCpuBytes = await new Promise<number>((resolve, reject) => {
      child.on('message', resolve);
      child.on('close', () =>
        reject(new Error(`Building ${triangles} triangles with ${builder} failed in Node.`)),
      );
    });
  }
}
