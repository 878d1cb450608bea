import type { Size } from './types.ts';

/** The GPU time that a frame may take while the picture moves. */
const BUDGET_MS = 40;
/** Below this a picture is no use, however quick. */
const MIN_PIXELS = 16_000;
/** Above this, a dense screen costs more time and memory than anyone can see. */
const MAX_PIXELS = 4_000_000;

/** The size in device pixels for a picture of this CSS size. */
export function fullSize([width, height]: Size, pixelRatio: number): Size {
  const ratio = Math.min(pixelRatio, Math.sqrt(MAX_PIXELS / (width * height)));
  return scaleSize([width, height], ratio);
}

export function scaleSize(size: Size, factor: number): Size {
  return size.map((side) => Math.max(1, Math.round(side * factor))) as Size;
}

/** Chooses a size that the adapter can draw within the budget, from how long its frames have taken. */
export class AdaptiveResolution {
  // Nothing is known of the adapter yet, so begin with what any can afford.
  #affordablePixels = MIN_PIXELS;

  record([width, height]: Size, milliseconds: number): void {
    const affordable = (width * height * BUDGET_MS) / Math.max(milliseconds, 1);
    // Each new size costs an allocation and a visible jump, so let small differences pass.
    const ratio = affordable / this.#affordablePixels;
    if (ratio < 0.7 || ratio > 1.4) this.#affordablePixels = Math.max(affordable, MIN_PIXELS);
  }

  sizeInMotion(full: Size): Size {
    return scaleSize(full, Math.min(1, Math.sqrt(this.#affordablePixels / (full[0] * full[1]))));
  }
}
