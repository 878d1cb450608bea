// Shares short pieces of work between this thread and some workers.
//
// The workers take pieces from the front of the list, and this thread from the back. It takes any that is not done,
// even one that a worker has. So a worker that is slow to start, or never does, holds nothing up.

import { Arena } from '../bvh/arena.ts';
import { finishBuild, plotOf, type Builder, type BuildJob, type Built } from '../bvh/build.ts';
import { buildSubtree, Trunk } from '../bvh/parts.ts';
import { buildBundle, packJobs, unpackBuilds } from './bundle.ts';
import { pause } from './pause.ts';
import type { Helper, Pool } from './pool.ts';

/** This thread hears an answer only between pieces of its own, so a worker needs more than one in hand. */
const PIECES_IN_HAND = 3;

/** A build whose geometry is read only when its turn comes, so that a batch needs little memory at a time. */
export interface Errand {
  primitives: number;
  builder: Builder;
  createJob(): BuildJob;
}

export interface Crew {
  pool: Pool;
  /** With this one. */
  threads: number;
  /** Learns of each few primitives that are done. */
  onDone(primitives: number): void;
  signal?: AbortSignal;
}

interface Ways<Piece, Result> {
  here(piece: Piece): Result;
  there(piece: Piece, helper: Helper): Promise<Result | undefined>;
  accept(piece: Piece, result: Result): void;
}

async function share<Piece, Result>(
  pieces: Piece[],
  { pool, threads, signal }: Crew,
  ways: Ways<Piece, Result>,
): Promise<void> {
  const open = new Set(pieces);
  const arrived: [Piece, Result][] = [];
  const errors: unknown[] = [];
  let next = 0;
  const keepBusy = async (helper: Helper): Promise<void> => {
    while (helper.isAlive && open.has(pieces[next])) {
      const piece = pieces[next++];
      const result = await ways.there(piece, helper);
      if (result && open.delete(piece)) arrived.push([piece, result]);
    }
  };

  const helpers = Array.from({ length: Math.min(threads - pool.hired, pieces.length) - 1 }, () =>
    pool.hire(),
  );
  for (let i = 0; i < PIECES_IN_HAND; i++) {
    for (const helper of helpers) keepBusy(helper).catch((error) => errors.push(error));
  }
  try {
    for (const piece of pieces.toReversed()) {
      if (!open.delete(piece)) continue;
      ways.accept(piece, ways.here(piece));
      await pause();
      signal?.throwIfAborted();
      if (errors.length > 0) throw errors[0];
      for (const answer of arrived.splice(0)) ways.accept(...answer);
    }
  } finally {
    open.clear();
    for (const helper of helpers) pool.release(helper);
  }
}

export async function shareParts(job: BuildJob, crew: Crew): Promise<Built> {
  const trunk = new Trunk(plotOf(job));
  const scratch = new Arena();
  await share(trunk.parts, crew, {
    here: (part) => scratch.reuse(() => buildSubtree(trunk.plotOf(part))),
    there: (part, helper) => helper.ask('subtree', trunk.plotOf(part)),
    accept(part, subtree) {
      trunk.graft(part, subtree);
      crew.onDone(part.count);
    },
  });
  return finishBuild(job, trunk.finish());
}

export async function shareBundles(bundles: Errand[][], crew: Crew): Promise<Built[]> {
  const [inputs, scratch, results] = [new Arena(), new Arena(), new Arena()];
  const jobsOf = (errands: Errand[]): BuildJob[] =>
    inputs.reuse(() => errands.map((errand) => errand.createJob()));
  const built = new Map<Errand[], Built[]>();
  await share(bundles, crew, {
    here: (errands) => buildBundle(jobsOf(errands), scratch, results),
    async there(errands, helper) {
      const packed = await helper.ask('bundle', packJobs(jobsOf(errands)));
      return packed && unpackBuilds(packed);
    },
    accept(errands, builds) {
      built.set(errands, builds);
      crew.onDone(errands.reduce((sum, { primitives }) => sum + primitives, 0));
    },
  });
  return bundles.flatMap((errands) => built.get(errands)!);
}
