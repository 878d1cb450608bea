import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { caseNames } from './support/runner.ts';

const page = readFileSync(new URL('../../docs/reference/conformance.md', import.meta.url), 'utf8');
const QUOTE = /(?<=“).*?(?=”)/g;

test('every case that the conformance page quotes exists', () => {
  const names = Object.values(caseNames).flat();
  expect(page.match(QUOTE)!.filter((quote) => !names.includes(quote))).toEqual([]);
});

test('every behaviour on the page quotes a case', () => {
  const listed = page.slice(page.indexOf('## Departures')).match(/^(?:- |\| ).*/gm)!;
  const isHeading = (line: string) => /\| (?:Case|-+) +\|$/.test(line);
  expect(listed.filter((line) => !isHeading(line) && !line.match(QUOTE))).toEqual([]);
});
