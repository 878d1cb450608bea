import { join } from 'node:path';
import type { InlineConfig } from 'vite';
import { samplesConfig } from './samples-config.ts';
import { repository, siteFolder } from './samples.ts';

/** The benchmark's page is served and built as the samples are, but from and to folders of its own. */
export function benchmarkConfig(): InlineConfig {
  const samples = samplesConfig();
  return {
    ...samples,
    root: join(repository, 'e2e/bench'),
    base: '/benchmark/',
    cacheDir: join(repository, 'node_modules/.vite/benchmark'),
    build: {
      ...samples.build,
      outDir: join(siteFolder, 'benchmark'),
      chunkSizeWarningLimit: 2000, // It holds all of three.js.
      rolldownOptions: { ...samples.build!.rolldownOptions, input: undefined },
    },
  };
}
