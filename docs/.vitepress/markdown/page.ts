import type { MarkdownEnv, MarkdownRenderer } from 'vitepress';
import { inRepository } from '../pages.ts';

export type Token = ReturnType<MarkdownRenderer['parse']>[number];

/** The Markdown file being rendered. VitePress's `path` is where the page lies after rewriting. */
export function pageFile(env: MarkdownEnv): string {
  return env.realPath ?? env.path;
}

/** A mistake in a page. Thrown while rendering, it fails the build. */
export function pageError(env: MarkdownEnv, message: string): Error {
  return new Error(`${inRepository(pageFile(env))}: ${message}`);
}
