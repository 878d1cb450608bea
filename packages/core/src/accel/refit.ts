// Updates on the GPU. Nothing is read back, so an update can sit between two passes of one frame.

import { allocateUnits, NODE_UNITS } from '../bvh/layout.ts';
import type { Commands } from '../context/commands.ts';
import type { Gpu } from '../context/gpu.ts';
import type { GeometrySource } from './geometry.ts';
import instanceRecord from './instance-record.wgsl?raw';
import { Kernel } from './kernel.ts';
import loadPointsCode from './load-points.wgsl?raw';
import refitCode from './refit.wgsl?raw';
import { geometryWord } from './soup.ts';
import type { Placed } from './structure.ts';

const loadPointsKernel = (gpu: Gpu): Kernel => new Kernel(gpu, 'loadPoints', loadPointsCode);
const refitLevelKernel = (gpu: Gpu): Kernel => new Kernel(gpu, 'refitLevel', instanceRecord, refitCode);
const fitInstancesKernel = (gpu: Gpu): Kernel => new Kernel(gpu, 'fitInstances', instanceRecord, refitCode);

/** Copies a geometry whose data is a GPUBuffer to `address` in the heap. */
export function loadPoints(
  gpu: Gpu,
  commands: Commands,
  source: GeometrySource,
  geometryIndex: number,
  address: number,
): void {
  const { transform, kind, offset, stride, count, data } = source;
  const { words, floats } = allocateUnits(6);
  floats.set(transform ?? []);
  words.set(
    [
      Number(Boolean(transform)),
      Number(kind === 'aabbs'),
      address,
      geometryWord(source, geometryIndex),
      offset,
      stride,
      count,
    ],
    16,
  );
  gpu.once(loadPointsKernel).run(commands, count, words, data as GPUBuffer);
}

export function fitInstances(
  gpu: Gpu,
  commands: Commands,
  { range, pointCount, primitiveCount }: Placed,
): void {
  gpu
    .once(fitInstancesKernel)
    .run(commands, primitiveCount, new Uint32Array([range.address, pointCount, primitiveCount, 0]));
}

export function refit(
  gpu: Gpu,
  commands: Commands,
  { range, levels }: Pick<Placed, 'range' | 'levels'>,
): void {
  for (let level = levels.length - 2; level >= 0; level--) {
    const count = (levels[level + 1] - levels[level]) / NODE_UNITS;
    gpu
      .once(refitLevelKernel)
      .run(commands, count, new Uint32Array([range.address, levels[level], count, 0]));
  }
}
