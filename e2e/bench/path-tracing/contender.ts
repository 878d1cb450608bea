export const SIDE = 96;
export const MAX_BOUNCES = 8;

/** A path tracer that is set up to draw the Cornell box, `SIDE` pixels square. */
export interface Contender {
  name: string;
  /** Starts afresh, and resolves when the GPU has drawn this many samples for each pixel. */
  render(samples: number): Promise<void>;
  /** The last picture: linear RGBA, top row first. */
  read(): Promise<Float32Array>;
}
