// Runs in the page: times each path tracer at more and more samples, against its own converged picture.
import { createContext } from '@raylab/core';
import { cornellBox } from '../../../media/cornell-box.ts';
import { SIDE, type Contender } from './contender.ts';
import type { EqualErrorReport, Rung } from './equal-error.ts';
import { createPeerContender } from './peer.ts';
import { createRaylabContenders } from './raylab.ts';

const SAMPLES = [2, 4, 8, 16];
/** The rows with the lamp are left out: the peer's camera does not see it, and its edge would swamp the rest. */
const FIRST_ROW = Math.ceil(0.17 * SIDE);
const MAX_BRIGHTNESS_GAP = 0.03;

export async function measureEqualError(rounds: number, convergedSamples = 256): Promise<EqualErrorReport> {
  const context = await createContext({ validation: false });
  const scene = cornellBox();
  const all = [...(await createRaylabContenders(context, scene)), await createPeerContender(scene)];

  const results = [];
  for (const contender of all) {
    console.info(`${contender.name}: converging`);
    await contender.render(convergedSamples);
    const converged = await readColors(contender);
    const rungs: Rung[] = SAMPLES.map((samples) => ({ samples, ms: Infinity, error: 0 }));
    results.push({ contender, converged, rungs, brightness: mean(converged) });
    if (!(Math.abs(mean(converged) / results[0].brightness - 1) < MAX_BRIGHTNESS_GAP)) {
      throw new Error(
        `${contender.name} drew another picture: its mean is ${mean(converged)}, not ${results[0].brightness}.`,
      );
    }
  }

  // They take turns, so that all meet the same machine.
  for (let round = 1; round <= rounds; round++) {
    console.info(`Round ${round}`);
    for (const { contender, converged, rungs } of results) {
      for (const rung of rungs) {
        const start = performance.now();
        await contender.render(rung.samples);
        rung.ms = Math.min(rung.ms, performance.now() - start);
        rung.error = Math.sqrt(
          mean((await readColors(contender)).map((value, i) => (value - converged[i]) ** 2)),
        );
      }
    }
  }
  const contenders = results.map(({ contender: { name }, brightness, rungs }) => ({
    name,
    brightness,
    rungs,
  }));
  return { adapter: context.adapterName, contenders };
}

async function readColors(contender: Contender): Promise<Float32Array> {
  return (await contender.read()).subarray(4 * SIDE * FIRST_ROW).filter((_, i) => i % 4 < 3);
}

function mean(values: Float32Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
