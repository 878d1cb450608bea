import { seededRandom } from '../../support/random.ts';

export type Random = ReturnType<typeof seeded>;

/** Repeatable random numbers. */
export function seeded(seed: number) {
  const next = seededRandom(seed);
  const between = (low: number, high: number) => low + next() * (high - low);
  const below = (count: number) => Math.floor(between(0, count));
  return {
    between,
    below,
    pick: <T>(choices: readonly T[]) => choices[below(choices.length)],
    /** Already rounded to floats, so that the model and the GPU start from the same numbers. */
    point: (reach: number) => [0, 1, 2].map(() => Math.fround(between(-reach, reach))),
  };
}
