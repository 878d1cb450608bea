import type { MarkdownRenderer } from 'vitepress';
import { inRepository, sampleOf } from '../pages.ts';
import { imagesAt } from './figures.ts';
import { pageFile } from './page.ts';

/** Puts a chapter's running sample under its title, in place of the cover picture if that stands there. */
export function embed(md: MarkdownRenderer): void {
  md.core.ruler.push('embed', ({ tokens, env, Token }) => {
    const afterTitle = tokens.findIndex(({ type, tag }) => type === 'heading_close' && tag === 'h1') + 1;
    const sample = afterTitle > 0 && sampleOf(inRepository(pageFile(env)));
    if (!sample) return;

    const images = imagesAt(tokens, afterTitle);
    const hasCover = images.length === 1 && images[0].attrGet('src')!.endsWith('figures/cover.png');
    const frame = new Token('html_block', '', 0);
    frame.content = `<LiveSample name="${sample}" />\n`;
    tokens.splice(afterTitle, hasCover ? 3 : 0, frame);
  });
}
