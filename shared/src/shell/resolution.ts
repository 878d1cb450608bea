import type { Size } from './types.ts';

/** The GPU time that a frame may take while the picture moves. */
const BUDGET_MS = 40;
/** What a frame may take while the picture is still, but the reader could move it at any moment. */
const BRIEF_MS = 300;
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

const areaOf = ([width, height]: Size): number => width * height;

function shrink(full: Size, pixels: number): Size {
  return scaleSize(full, Math.min(1, Math.sqrt(Math.max(pixels, MIN_PIXELS) / areaOf(full))));
}

/** Chooses a size that the adapter can draw within the budget, from how long its frames have taken. */
export class AdaptiveResolution {
  // Nothing is known of the adapter yet, so begin with what any can afford.
  #affordablePixels = MIN_PIXELS;

  record([width, height]: Size, milliseconds: number): void {
    const affordable = (width * height * BUDGET_MS) / Math.max(milliseconds, 1);
    // Each new size costs an allocation and a visible jump, so let small differences pass.
    const ratio = affordable / this.#affordablePixels;
    if (ratio < 0.7 || ratio > 1.4) this.#affordablePixels = affordable;
  }

  sizeInMotion(full: Size): Size {
    return shrink(full, this.#affordablePixels);
  }

  /** Whether a frame of this size would keep the reader waiting. */
  isSlow(size: Size): boolean {
    return areaOf(size) > 2 * Math.max(this.#briefPixels, MIN_PIXELS);
  }

  /** For a still picture that must stay quick. It keeps the size `shown`, and so its average, unless much is gained. */
  briefSize(full: Size, shown?: Size): Size {
    if (!this.isSlow(full)) return full;
    const brief = shrink(full, this.#briefPixels);
    return shown && areaOf(shown) <= areaOf(full) && 2 * areaOf(shown) > areaOf(brief) ? shown : brief;
  }

  get #briefPixels(): number {
    return (this.#affordablePixels * BRIEF_MS) / BUDGET_MS;
  }
}
