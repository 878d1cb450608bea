// `npm start`: VitePress serves the pages, and hands /samples/ on to the samples' own Vite server.
import { once } from 'node:events';
import { createServer as createSocketServer, type AddressInfo } from 'node:net';
import { join, relative } from 'node:path';
import { createServer, mergeConfig, normalizePath } from 'vite';
import { createServer as createDocsServer } from 'vitepress';
import { fail } from './fail.ts';
import { samplesConfig } from './samples-config.ts';
import { repository } from './samples.ts';
import { announce, readServeOptions } from './serve-options.ts';

const options = readServeOptions();

const samples = await createServer(mergeConfig(samplesConfig(), { server: { host: '127.0.0.1', port: 0 } }));
await samples.listen();
const target = new URL(samples.resolvedUrls!.local[0]).origin;

// Chapters and their figures lie in the samples' folders, but belong to the pages.
const proxy = { '^/samples/(?![^?]*(\\.md|/figures/|/package\\.json))': target, '/favicon.ico': target };
const pageFile = /^(docs\/.*|samples\/[^/]+\/README)\.md$/;

/** VitePress's Vite takes port 0 for "the default", not for "any that is free". */
async function freePort(host: string): Promise<number> {
  const probe = createSocketServer().listen(0, host);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

async function serveDocs(listen: typeof options.listen): Promise<number> {
  let restarting: Promise<unknown> | undefined;
  const restart = async (): Promise<void> => {
    restarting ??= docs.close().then(() => serveDocs({ ...listen, port }));
    await restarting.catch(fail);
  };
  const docs = await createDocsServer(join(repository, 'docs'), { ...listen, proxy }, restart);
  await docs.listen();
  const { port } = docs.httpServer!.address() as AddressInfo;

  // The samples' hot reload connects to this address too.
  docs.httpServer!.on('upgrade', (request, socket, head) => {
    if (request.url.startsWith('/samples/')) samples.httpServer!.emit('upgrade', request, socket, head);
  });

  // The sidebar and gallery are worked out at start-up, so a new or removed page needs a restart.
  for (const event of ['add', 'unlink']) {
    docs.watcher.on(event, (file: string) => {
      if (pageFile.test(normalizePath(relative(repository, file)))) void restart();
    });
  }
  return port;
}

options.listen.port ||= await freePort(options.listen.host);
announce(await serveDocs(options.listen).catch(fail), '/', options);
