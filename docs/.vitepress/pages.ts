// The site's pages, found by looking: where each lies on disk, where it lies on the site, and its title.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { DefaultTheme } from 'vitepress';
import { findSamples, repository } from '../../scripts/samples.ts';

export interface Chapter {
  name: string;
  number: string;
  title: string;
  description: string;
  link: string;
}

/** A path from the repository's root, with forward slashes. */
export function inRepository(file: string): string {
  return relative(repository, file).replaceAll(sep, '/');
}

/** The sample whose chapter this file is. */
export function sampleOf(path: string): string | undefined {
  return path.match(/^samples\/([^/]+)\/README\.md$/)?.[1];
}

/** Where a file of the repository lies on the site, if it is a page. */
export function sitePath(path: string): string | undefined {
  const sample = sampleOf(path);
  return sample ? `chapters/${sample}.md` : path.match(/^docs\/(.+\.md)$/)?.[1];
}

function readPage(path: string): { text: string; link: string; order: number } {
  const source = readFileSync(join(repository, path), 'utf8');
  const [frontMatter = ''] = source.match(/^---\r?\n[^]*?\n---/) ?? [];
  const heading = source.slice(frontMatter.length).match(/^# +(.+)/m)?.[1] ?? path;
  return {
    text: heading.replaceAll('`', '').trim(),
    link: `/${sitePath(path)!.replace(/\.md$/, '.html')}`,
    order: Number(frontMatter.match(/^order: *(-?[\d.]+)/m)?.[1] ?? 50),
  };
}

export function findChapters(): Chapter[] {
  return findSamples()
    .filter(({ folder }) => existsSync(join(folder, 'README.md')))
    .map(({ name, description }) => {
      const { text, link } = readPage(`samples/${name}/README.md`);
      const [number] = name.split('-');
      return { name, number, title: text.replace(new RegExp(`^${number}\\W+`), ''), description, link };
    });
}

/** The default theme writes a sidebar item's text into the page as HTML. */
function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

function pagesIn(folder: string): DefaultTheme.SidebarItem[] {
  if (!existsSync(join(repository, folder))) return [];
  return readdirSync(join(repository, folder))
    .map((file) => `${folder}/${file}`)
    .filter((path) => path.endsWith('.md') && path !== 'docs/index.md')
    .sort()
    .map(readPage)
    .sort((a, b) => a.order - b.order)
    .map(({ text, link }) => ({ text: escapeHtml(text), link }));
}

export function findSidebar(): DefaultTheme.SidebarItem[] {
  const chapters = findChapters().map(({ number, title, link }) => ({
    text: `<span class="chapter-number">${number}</span> ${escapeHtml(title)}`,
    link,
  }));
  const folders = readdirSync(join(repository, 'docs'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort();
  return [
    { text: 'Course', items: chapters },
    ...folders.map((name) => ({
      text: name[0].toUpperCase() + name.slice(1),
      items: pagesIn(`docs/${name}`),
    })),
    { text: 'Guides', items: pagesIn('docs') },
  ].filter(({ items }) => items.length > 0);
}
