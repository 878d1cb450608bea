// Finds the cases and runs them. This is all that Playwright's page and Deno load.
import { createContext, type Context, type RaylabError } from '@raylab/core';
import { cases, expect, type Lab } from './suite.ts';

const files = import.meta.glob('../cases/*.ts');

/** The names of the cases, by the name of their file. */
export const caseNames: Record<string, string[]> = {};
for (const [path, load] of Object.entries(files)) {
  const before = cases.size;
  await load();
  caseNames[path.slice('../cases/'.length, -'.ts'.length)] = [...cases.keys()].slice(before);
}

async function openLab(): Promise<Lab> {
  const adapter = await navigator.gpu?.requestAdapter();
  if (!adapter) throw new Error('There is no WebGPU adapter to run the cases on.');
  const device = await adapter.requestDevice();
  const errors: RaylabError[] = [];
  const onError = (error: RaylabError) => void errors.push(error);
  const context = await createContext({ device, onError, validation: true });
  const unchecked = await createContext({ device, onError, validation: false });
  const reports = async () => {
    await Promise.all([context.finish(), unchecked.finish()]);
    return errors.splice(0);
  };
  return { context, unchecked, reports };
}

function tidy(context: Context): void {
  for (const object of context.objects) if (!('wgsl' in object)) object.destroy();
}

let opened: Promise<Lab> | undefined;

export async function runCase(name: string): Promise<void> {
  const lab = await (opened ??= openLab());
  try {
    await cases.get(name)!(lab);
  } finally {
    // A report, if there is one, explains a failure better than the wrong number that it led to.
    const unexpected = (await lab.reports()).map(({ message }) => message);
    tidy(lab.context);
    tidy(lab.unchecked);
    expect(unexpected, 'errors that reached onError').eql([]);
  }
}
