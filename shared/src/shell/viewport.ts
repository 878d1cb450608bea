import { fullSize } from './resolution.ts';
import type { Size } from './types.ts';

/** Knows how large the picture is, and whether anyone can see it. */
export class Viewport {
  readonly fixedSize?: Size;
  readonly #picture: HTMLElement;
  #onScreen = false;

  constructor(picture: HTMLElement, fixedSize: Size | undefined, onChange: () => void) {
    this.fixedSize = fixedSize;
    this.#picture = picture;
    if (fixedSize) Object.assign(picture.style, { width: `${fixedSize[0]}px`, height: `${fixedSize[1]}px` });

    new ResizeObserver(onChange).observe(picture);
    document.addEventListener('visibilitychange', onChange);
    // With no root given, this tests against the top window, even from inside an iframe.
    new IntersectionObserver((entries) => {
      this.#onScreen = entries.at(-1)!.isIntersecting;
      onChange();
    }).observe(picture);
    watchPixelRatio(onChange);
  }

  get visible(): boolean {
    return this.#onScreen && !document.hidden;
  }

  /** The picture's size in pixels, or `undefined` while it has no area. */
  get size(): Size | undefined {
    if (this.fixedSize) return this.fixedSize;
    const { clientWidth, clientHeight } = this.#picture;
    return clientWidth && clientHeight ? fullSize([clientWidth, clientHeight], devicePixelRatio) : undefined;
  }
}

/** A window that moves to another screen keeps its CSS size, so no observer notices. */
function watchPixelRatio(onChange: () => void): void {
  const changed = (): void => {
    onChange();
    watchPixelRatio(onChange);
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, { once: true });
}
