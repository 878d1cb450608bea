/** One render: how long it took, and how far it is from the converged picture. */
export interface Rung {
  samples: number;
  ms: number;
  error: number;
}

export interface EqualErrorReport {
  adapter: string;
  /** The peer is last. `brightness` is the converged picture's mean, which shows that all drew the same scene. */
  contenders: { name: string; brightness: number; rungs: Rung[] }[];
}

/** Error falls as a power of time, so this follows a straight line between logarithms. */
export function timeToReach(error: number, rungs: Rung[]): number {
  const reached = rungs.findIndex((rung) => rung.error <= error);
  const index = reached < 0 ? rungs.length - 1 : Math.max(reached, 1);
  const [from, to] = [rungs[index - 1], rungs[index]];
  return from.ms * (to.ms / from.ms) ** (Math.log(error / from.error) / Math.log(to.error / from.error));
}

/** Everyone is timed to the largest of their final errors, so that each really got there. */
export function equalErrorMarkdown({ adapter, contenders }: EqualErrorReport): string {
  const target = Math.max(...contenders.map(({ rungs }) => rungs.at(-1)!.error));
  const times = contenders.map(({ rungs }) => timeToReach(target, rungs));
  const peerTime = times.at(-1)!;
  const rows = contenders.map(({ name, brightness, rungs }, i) => {
    const { ms, samples, error } = rungs.at(-1)!;
    const speed = `${(peerTime / times[i]).toFixed(2)}x`;
    return [
      name,
      times[i].toFixed(0),
      speed,
      (ms / samples).toFixed(1),
      error.toFixed(4),
      brightness.toFixed(4),
    ];
  });
  const finalError = `Error at ${contenders[0].rungs.at(-1)!.samples}`;
  const heading = ['Renderer', 'ms', 'Speed ratio', 'ms a sample', finalError, 'Brightness'];
  const table = [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  const title = `Time to an RMS error of ${target.toFixed(4)} on the Cornell box:`;
  return [title, table.join('\n'), `Adapter: ${adapter}.`].join('\n\n');
}
