import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Throws if a built page links to a `#section` that is not there. VitePress checks only the page. */
export function checkSections(outDir: string, pages: string[], base: string): void {
  const html = new Map(pages.map((page) => [base + page, readFileSync(join(outDir, page), 'utf8')]));
  const dead: string[] = [];
  for (const [page, text] of html) {
    for (const [, path, section] of text.matchAll(/<a [^>]*?href="([^"#]*)#([^"]+)"/g)) {
      const target = html.get(path || page);
      if (target && !target.includes(` id="${decodeURIComponent(section)}"`)) {
        dead.push(
          `${page.slice(base.length)}: dead link "${path.slice(base.length)}#${section}": no such section`,
        );
      }
    }
  }
  if (dead.length > 0) throw new Error(dead.join('\n'));
}
