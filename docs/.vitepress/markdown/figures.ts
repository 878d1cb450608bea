// Numbered, captioned figures: a paragraph of images, or a `diagram` fence drawn as SVG.
import { diagramToSVG } from 'aasvg/text2svg.js';
import type { MarkdownRenderer } from 'vitepress';
import type { Token } from './page.ts';

/** The images of the paragraph that opens at `index`, if it holds nothing else. */
export function imagesAt(tokens: Token[], index: number): Token[] {
  if (tokens[index]?.type !== 'paragraph_open') return [];
  const content = tokens[index + 1].children!.filter(
    (token) => token.type === 'image' || token.content.trim(),
  );
  const isLinked = tokens[index + 1].children!.some((token) => token.type === 'link_open');
  return !isLinked && content.every((token) => token.type === 'image') ? content : [];
}

function drawDiagram(text: string): string {
  // aasvg's style sheet would restyle the whole page; the theme has its own, which follows light and dark.
  const svg = diagramToSVG(text, { style: {}, stretch: true });
  return svg
    .replace(/<style>[^]*?<\/style>/, '')
    .replace(/ width="([\d.]+)"/, '$& style="--width: $1px"')
    .replaceAll('\n', '');
}

export function figures(md: MarkdownRenderer): void {
  md.core.ruler.push('figures', (state) => {
    const { tokens, env } = state;
    let count = 0;

    const html = (content: string): Token =>
      Object.assign(new state.Token('html_inline', '', 0), { content });
    const caption = (text: Token[]): Token[] =>
      text.length === 0
        ? []
        : [html(`<figcaption><b>Figure ${++count}.</b> `), ...text, html('</figcaption>')];

    tokens.forEach((token, index) => {
      const images = imagesAt(tokens, index);
      if (images.length > 0) {
        for (const tag of [token, tokens[index + 2]]) Object.assign(tag, { tag: 'div', hidden: false });
        token.attrSet('class', 'figures');
        tokens[index + 1].children = images.flatMap((image) => [
          html('<figure>'),
          image,
          ...caption(image.children ?? []),
          html('</figure>'),
        ]);
      } else if (token.type === 'fence' && /^diagram\b/.test(token.info)) {
        const text = token.info.slice('diagram'.length).trim();
        const label = md.utils.escapeHtml(text || 'Diagram');
        token.type = 'inline';
        token.children = [
          html(`<figure class="diagram"><div tabindex="0" role="img" aria-label="${label}" v-pre>`),
          html(`${drawDiagram(token.content)}</div>`),
          ...caption(md.parseInline(text, { ...env })[0].children ?? []),
          html('</figure>\n'),
        ];
      }
    });
  });
}
