// Telling stale figures without rendering them. The screenshot test ties screenshot.png to the code, and
// figures/rendered.json ties each figure to the screenshot.png, query and variant that it was rendered with.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sample } from '../../scripts/samples.ts';
import { referencePath } from './reference.ts';

export function figurePath(sample: Sample, figure: string): string {
  return join(sample.folder, 'figures', `${figure}.png`);
}

function recordPath(sample: Sample): string {
  return join(sample.folder, 'figures', 'rendered.json');
}

/** A variant's code without comments and layout, which change no picture. */
function variantCode(sample: Sample, query: string): string {
  const variant = new URLSearchParams(query).get('variant');
  if (!variant || !sample.variants.includes(variant)) return '';
  const folder = join(sample.folder, 'variants', variant);
  const files = readdirSync(folder).filter((file) => /\.(ts|wgsl)$/.test(file));
  const texts = files.sort().map((file) => readFileSync(join(folder, file), 'utf8'));
  return texts.join('\n').replace(/\/\/.*|\s/g, '');
}

function fingerprint(sample: Sample, figure: string): string {
  const query = sample.figures[figure];
  const hash = createHash('sha256').update(query).update(variantCode(sample, query));
  for (const path of [referencePath(sample), figurePath(sample, figure)]) {
    hash.update(existsSync(path) ? readFileSync(path) : 'missing');
  }
  return hash.digest('hex').slice(0, 16);
}

export function recordFigures(sample: Sample): void {
  const entries = Object.keys(sample.figures).map((figure) => [figure, fingerprint(sample, figure)]);
  writeFileSync(recordPath(sample), `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
}

/** The figures that are missing, or were rendered from something that has changed since. */
export function staleFigures(sample: Sample): string[] {
  const path = recordPath(sample);
  const recorded: Record<string, string> = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  return Object.keys(sample.figures).filter((figure) => recorded[figure] !== fingerprint(sample, figure));
}
