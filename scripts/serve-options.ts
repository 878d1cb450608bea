// The command line of `npm start` and `npm run dev`.
import { parseServeOptions, serveOptionsHelp, type ServeOptions } from '@raylab/cli/serve-options';
import { fail } from './fail.ts';

const usage = `Options, after "--":\n${serveOptionsHelp}`;

export function readServeOptions(): ServeOptions {
  if (process.argv.includes('--help')) {
    console.log(usage);
    process.exit(0);
  }
  try {
    return parseServeOptions(process.argv.slice(2));
  } catch (error) {
    fail(error, usage);
  }
}
