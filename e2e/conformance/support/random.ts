export type Random = ReturnType<typeof seeded>;

/** Repeatable random numbers, by the Mulberry32 generator. */
export function seeded(seed: number) {
  const between = (low: number, high: number) => {
    seed = (seed + 0x6d2b79f5) | 0;
    let bits = Math.imul(seed ^ (seed >>> 15), seed | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return low + (((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * (high - low);
  };
  const below = (count: number) => Math.floor(between(0, count));
  return {
    between,
    below,
    pick: <T>(choices: readonly T[]) => choices[below(choices.length)],
    /** Already rounded to floats, so that the model and the GPU start from the same numbers. */
    point: (reach: number) => [0, 1, 2].map(() => Math.fround(between(-reach, reach))),
  };
}
