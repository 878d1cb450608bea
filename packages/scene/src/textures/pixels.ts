/** RGBA, 8 bits each, top row first. The colour is not multiplied by alpha. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array<ArrayBuffer>;
}

export function createPixels(width: number, height: number): Pixels {
  return { width, height, data: new Uint8Array(4 * width * height) };
}
