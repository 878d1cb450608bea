import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const REGION = /^[ \t]*\/\/ #region ([\w-]+)[ \t]*\r?\n[^]*?^[ \t]*\/\/ #endregion \1(?![\w-])/gm;

/** The names of the folders in a sample's `variants/`, checked so that none silently does nothing. */
export function listVariants(sampleFolder: string): string[] {
  const root = join(sampleFolder, 'variants');
  if (!existsSync(root)) return [];
  const names = visibleEntries(root);
  for (const name of names) {
    if (!/^[\w-]+$/.test(name) || name === 'original') {
      throw new Error(
        `${join(root, name)}: name a variant with letters, digits and "-", and not "original".`,
      );
    }
    for (const file of visibleEntries(join(root, name))) {
      if (!/\.(ts|wgsl)$/.test(file) || !existsSync(join(sampleFolder, file))) {
        throw new Error(`${join(root, name, file)}: name it after one of the sample's .ts or .wgsl files.`);
      }
    }
  }
  return names;
}

/** The path of the regions that a variant has for `file`, if it has any. */
export function variantFile(file: string, variant: string): string | undefined {
  if (!/^[\w-]+$/.test(variant)) return undefined;
  const path = join(dirname(file), 'variants', variant, basename(file));
  return existsSync(path) ? path : undefined;
}

/** A sample's file as the variant has it. */
export function readVariant(file: string, variant: string): string {
  const source = readFileSync(file, 'utf8');
  const patch = variantFile(file, variant);
  return patch ? replaceRegions(source, readFileSync(patch, 'utf8'), patch) : source;
}

/** Puts each region of `patch` in place of the region of `source` that has its name. */
export function replaceRegions(source: string, patch: string, patchName: string): string {
  const stray = patch.replace(REGION, '').match(/^[ \t]*(?!\/\/(?! #(end)?region))\S.*/m);
  if (stray) {
    throw new Error(
      `${patchName}: "${stray[0].trim()}" is not between "// #region name" and "// #endregion name".`,
    );
  }
  for (const [replacement, name] of patch.matchAll(REGION)) {
    const region = new RegExp(REGION.source.replace('([\\w-]+)', `(${name})`), 'm');
    if (!region.test(source)) {
      throw new Error(`${patchName}: the sample's file has no region "${name}" to replace.`);
    }
    source = source.replace(region, () => replacement);
  }
  return source;
}

function visibleEntries(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .sort();
}
