/** Runs a job for each request, but never twice at once: requests that come meanwhile share one more run. */
export function serially(job: () => Promise<void>, onBusy: (isBusy: boolean) => void): () => void {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    onBusy((isRunning = true));
    try {
      while (isWanted) {
        await new Promise(requestAnimationFrame);
        isWanted = false;
        await job();
      }
    } finally {
      onBusy((isRunning = false));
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

/** Awaits work that a detector asked for. If it fails the detector forgets, so that the next refresh tries again. */
export function retrying<T>(detector: () => boolean, work: Promise<T>): Promise<T> {
  return work.catch((error) => {
    detector();
    throw error;
  });
}
