// A box is six floats inside a larger array, min xyz then max xyz. `at` is the index of the first.

export const BOX_FLOATS = 6;

export function clearBox(boxes: Float32Array, at: number): void {
  boxes[at] = boxes[at + 1] = boxes[at + 2] = Infinity;
  boxes[at + 3] = boxes[at + 4] = boxes[at + 5] = -Infinity;
}

export function copyBox(boxes: Float32Array, at: number, source: Float32Array, from: number): void {
  for (let i = 0; i < BOX_FLOATS; i++) boxes[at + i] = source[from + i];
}

export function growBox(boxes: Float32Array, at: number, source: Float32Array, from: number): void {
  if (source[from] < boxes[at]) boxes[at] = source[from];
  if (source[from + 1] < boxes[at + 1]) boxes[at + 1] = source[from + 1];
  if (source[from + 2] < boxes[at + 2]) boxes[at + 2] = source[from + 2];
  if (source[from + 3] > boxes[at + 3]) boxes[at + 3] = source[from + 3];
  if (source[from + 4] > boxes[at + 4]) boxes[at + 4] = source[from + 4];
  if (source[from + 5] > boxes[at + 5]) boxes[at + 5] = source[from + 5];
}

/** Half the surface area: the SAH only ever compares areas. */
export function halfArea(boxes: Float32Array, at: number): number {
  const x = boxes[at + 3] - boxes[at];
  const y = boxes[at + 4] - boxes[at + 1];
  const z = boxes[at + 5] - boxes[at + 2];
  return x * y + y * z + z * x;
}
