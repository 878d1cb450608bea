import type { Model } from './model.ts';
import { cellAt, div, onTap, styled } from './ui/dom.ts';

/** Turns a click on the context's canvas into a launch id, and marks the place. */
export class PixelPicker {
  readonly #model: Model;
  readonly #marker = div('marker');
  #canvas?: HTMLCanvasElement;
  #listening?: AbortController;

  constructor(model: Model, root: ShadowRoot) {
    this.#model = model;
    root.append(this.#marker);
  }

  listenTo(canvas: unknown): void {
    this.#listening?.abort();
    this.#canvas = canvas instanceof HTMLCanvasElement ? canvas : undefined;
    if (!this.#canvas) return;
    const { signal } = (this.#listening = new AbortController());
    const pick = (x: number, y: number): void => {
      const [width, height] = this.#model.launch?.size ?? [0, 0];
      this.#model.pickLaunchId([cellAt(x, width), cellAt(y, height)]);
    };
    onTap(this.#canvas, pick, signal);
    addEventListener('scroll', () => this.refresh(), { signal, capture: true });
    const resizes = new ResizeObserver(() => this.refresh());
    resizes.observe(this.#canvas);
    signal.onabort = () => resizes.disconnect();
  }

  refresh(): void {
    const { pixel, pane } = this.#model;
    this.#marker.hidden = !this.#canvas || !pixel || pane !== 'Rays';
    if (!this.#canvas || !pixel) return;
    const { left, top, width, height } = this.#canvas.getBoundingClientRect();
    const [x, y] = pixel.id.map((at, axis) => (at + 0.5) / pixel.size[axis]);
    styled(this.#marker, { left: `${left + x * width}px`, top: `${top + y * height}px` });
  }
}
