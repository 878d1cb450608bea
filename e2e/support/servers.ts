import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer, mergeConfig, preview } from 'vite';
import { noFavicon, samplesConfig } from '../../scripts/samples-config.ts';
import { repository, siteFolder } from '../../scripts/samples.ts';

export interface Server {
  /** Ends in a slash. */
  url: string;
  close(): Promise<void>;
}

const anyFreePort = { host: '127.0.0.1', port: 0 };

/** Serves the repository's sources as they are, with no build: `/samples/02-shadows/`, `/packages/core/src/index.ts`. */
export async function serveSources(): Promise<Server> {
  const cacheDir = mkdtempSync(join(tmpdir(), 'raylab-vite-'));
  const server = await createServer(
    mergeConfig(samplesConfig(), {
      root: repository,
      base: '/',
      cacheDir,
      // Neither an edit nor a newly found dependency may reload a page under test.
      server: { ...anyFreePort, hmr: false, forwardConsole: false, watch: { ignored: () => true } },
      optimizeDeps: { noDiscovery: true },
    }),
  );
  await server.listen();
  return {
    url: server.resolvedUrls!.local[0],
    async close() {
      await server.close();
      rmSync(cacheDir, { recursive: true, force: true });
    },
  };
}

/** Serves the built site as plain files, under a sub-path unless told otherwise. */
export async function serveSite(base = '/some/where/'): Promise<Server> {
  const server = await preview({
    configFile: false,
    appType: 'mpa',
    logLevel: 'warn',
    base,
    build: { outDir: siteFolder },
    preview: anyFreePort,
    plugins: [noFavicon],
  });
  return { url: server.resolvedUrls!.local[0], close: () => server.close() };
}
