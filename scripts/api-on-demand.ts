import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import sirv, { type RequestHandler } from 'sirv';
import type { Plugin } from 'vite';
import { repository } from './samples.ts';

async function buildApi(): Promise<RequestHandler> {
  const folder = join(repository, 'node_modules/.cache/api');
  const args = ['--import', 'tsx', 'scripts/build-api.ts', folder];
  await promisify(execFile)(process.execPath, args, { cwd: repository });
  return sirv(folder);
}

/** Writes the API reference when it is first asked for, so that `npm start` need not wait for it. */
export const apiOnDemand: Plugin = {
  name: 'api-on-demand',
  configureServer({ middlewares }) {
    let built: Promise<RequestHandler> | undefined;
    middlewares.use('/api', (request, response, next) => {
      (built ??= buildApi()).then((serve) => serve(request, response), next);
    });
  },
};
