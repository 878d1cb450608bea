/** A fast GPU finishes a launch sooner than a page can tell, so a timing repeats it for about this long. */
const SHORTEST_TIMING_MS = 100;
const MAX_REPEATS = 1024;

/** Does its work this many times, and resolves when the GPU has finished. */
export type Timed = (repeats: number) => Promise<unknown>;

/** The best milliseconds of each, over rounds in which they take turns, so that all meet the same machine. */
export async function race(contenders: Timed[], rounds: number): Promise<number[]> {
  const repeats: number[] = [];
  for (const contender of contenders) repeats.push(await warmUp(contender));
  const best = contenders.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [i, contender] of contenders.entries()) {
      best[i] = Math.min(best[i], (await time(contender, repeats[i])) / repeats[i]);
    }
  }
  return best;
}

/** Gives the number of repeats that takes long enough to time. */
async function warmUp(contender: Timed): Promise<number> {
  let repeats = 1;
  while (repeats < MAX_REPEATS && (await time(contender, repeats)) < SHORTEST_TIMING_MS) repeats *= 2;
  return repeats;
}

async function time(contender: Timed, repeats: number): Promise<number> {
  const start = performance.now();
  await contender(repeats);
  return performance.now() - start;
}
