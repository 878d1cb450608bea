import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';

/** The cases' names by file, for Node, which cannot import WGSL without Vite. */
export async function listCases(): Promise<Record<string, string[]>> {
  const server = await createServer({
    configFile: false,
    root: fileURLToPath(new URL('..', import.meta.url)),
    logLevel: 'error',
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
  try {
    return (await server.ssrLoadModule('/support/runner.ts')).caseNames;
  } finally {
    await server.close();
  }
}
