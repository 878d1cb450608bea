// `<<< ./main.ts#region {inner-region, "some text"}`. Replaces VitePress's own rule for `<<<`, which
// highlights by line number and shows the whole file when a region is missing.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, extname, relative, resolve, sep } from 'node:path';
import type { MarkdownEnv, MarkdownRenderer } from 'vitepress';
import { inRepository } from '../pages.ts';
import { pageError, pageFile } from './page.ts';
import { cutListing, type Listing } from './regions.ts';

const syntax = /^<<<\s*([^\s#{]+)(?:#([\w-]+))?\s*(?:\{(.*)\})?\s*$/;

function readListing(line: string, env: MarkdownEnv): Listing & { file: string } {
  const [, path, region, marks = ''] = line.match(syntax) ?? [];
  if (!path) throw pageError(env, `cannot read "${line}"; write <<< ./file#region {inner-region, "text"}`);

  const file = resolve(dirname(pageFile(env)), path);
  env.includes?.push(file); // The page reloads when this file changes.
  if (!existsSync(file)) throw pageError(env, `"${line}": there is no file ${inRepository(file)}`);
  try {
    return { file, ...cutListing(readFileSync(file, 'utf8'), region, marks.match(/"[^"]*"|[^\s,]+/g) ?? []) };
  } catch (error) {
    throw pageError(env, `"${line}": ${(error as Error).message}`);
  }
}

/** A file beside the page goes by its short name, any other by its path in the repository. */
function label(file: string, env: MarkdownEnv): string {
  const nearby = relative(dirname(pageFile(env)), file).replaceAll(sep, '/');
  return nearby.startsWith('..') ? inRepository(file) : nearby;
}

export function listings(md: MarkdownRenderer): void {
  md.block.ruler.at(
    'snippet',
    (state, lineNumber, _endLine, silent) => {
      const line = state.src.slice(
        state.bMarks[lineNumber] + state.tShift[lineNumber],
        state.eMarks[lineNumber],
      );
      if (!line.startsWith('<<<')) return false;
      if (silent) return true;

      const { file, code, highlighted } = readListing(line, state.env);
      const name = md.utils.escapeHtml(label(file, state.env));
      state.push('html_block', '', 0).content =
        `<div class="listing"><div class="listing-file">${name}</div>`;
      const fence = state.push('fence', 'code', 0);
      fence.info = extname(file).slice(1) + (highlighted.length > 0 ? `{${highlighted}}` : '');
      fence.content = `${code}\n`;
      state.push('html_block', '', 0).content = '</div>\n';
      state.line = lineNumber + 1;
      return true;
    },
    { alt: ['paragraph'] },
  );
}
