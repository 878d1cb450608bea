import { dirname, join } from 'node:path';
import { build, type Rolldown } from 'vite';

const WORKER_URL = /(?<=new Worker\()new URL\('(\.[^']+\.ts)', import\.meta\.url\)/g;

/**
 * Puts each worker's code inside the module that starts it. A separate file would have to be found again after
 * the user's bundler has moved that module, and not every bundler sees to that.
 */
export async function inlineWorkers(code: string, file: string): Promise<string> {
  for (const [index, [url, path]] of [...code.matchAll(WORKER_URL)].entries()) {
    const name = `workerUrl${index}`;
    const blob = `new Blob([${JSON.stringify(await bundle(join(dirname(file), path)))}], { type: 'text/javascript' })`;
    code = `${code.replace(url, () => `${name} ??= URL.createObjectURL(${blob})`)}let ${name};\n`;
  }
  return code;
}

async function bundle(entry: string): Promise<string> {
  const { output } = (await build({
    configFile: false,
    logLevel: 'warn',
    build: { write: false, modulePreload: false, rolldownOptions: { input: entry } },
  })) as Rolldown.RolldownOutput;
  return output[0].code;
}
