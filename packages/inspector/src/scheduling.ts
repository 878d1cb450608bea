/** Runs a job for each request, but never twice at once: requests that come meanwhile share one more run. */
export function serially(job: () => Promise<void>): () => void {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        await new Promise(requestAnimationFrame);
        isWanted = false;
        await job();
      }
    } finally {
      isRunning = false;
    }
  };
}

/** Gives a function that says whether its arguments differ from those of the call before. */
export function changeDetector(): (...values: unknown[]) => boolean {
  let last: unknown[] | undefined;
  return (...values) => {
    const differs = last?.length !== values.length || values.some((value, i) => !Object.is(value, last![i]));
    last = values;
    return differs;
  };
}
