import { announce, parseServeOptions, serveOptionsHelp } from '../serve-options.ts';
import { serveSite } from '../site-server.ts';

export const help = `Usage: raylab serve [--port <number>] [--software]

Serves the course to this machine alone. It needs no network.

${serveOptionsHelp}`;

export async function run(args: string[]): Promise<void> {
  const options = parseServeOptions(args);
  const { port } = await serveSite(options.listen);
  announce(port, '/', options);
}
