import { buildAsync, type BuildControls } from '../bvh/build-async.ts';
import { allocateUnits, readNodeBox, UNIT_BYTES, viewUnits } from '../bvh/layout.ts';
import { checkFields, checkList } from '../context/arguments.ts';
import { RaylabError } from '../context/errors.ts';
import type { Gpu } from '../context/gpu.ts';
import { BuildFlags, checkBuildFlags } from './flags.ts';
import { isGpuBuffer, readGeometry, type Geometry, type GeometrySource } from './geometry.ts';
import { loadPoints, refit } from './refit.ts';
import { gatherSoup, inactivePoints, total, writePoints } from './soup.ts';
import { place, Structure, type Placed } from './structure.ts';

const MAX_GEOMETRIES = 2 ** 24;

export interface BlasDescriptor extends BuildControls {
  label?: string;
  geometries: readonly Geometry[];
  /** BuildFlags. */
  flags?: number;
}

export interface BlasUpdate {
  /** One for each geometry of the build. Spacing and transform that are left out stay as they were. */
  geometries: readonly Geometry[];
  encoder?: GPUCommandEncoder;
}

/** What a BLAS remembers of a geometry: enough to check an update, and none of the user's arrays. */
export interface GeometryShape extends Omit<GeometrySource, 'what' | 'data' | 'indices'> {
  firstPoint: number;
  indexChecksum?: number;
  /** Unknown if the points came from the GPU. */
  inactive?: number[];
}

function checksum(indices?: ArrayLike<number>): number | undefined {
  if (!indices) return undefined;
  let sum = indices.length;
  for (let i = 0; i < indices.length; i++) sum = Math.imul(sum ^ indices[i], 0x01000193);
  return sum;
}

/** A bottom-level acceleration structure: a tree over triangles or boxes, in their own space. */
export class Blas extends Structure {
  readonly kind = 'blas';
  /** @internal */
  readonly geometries: GeometryShape[];
  /** @internal The bounds as of the build. After an update only the GPU knows them. */
  readonly bounds: Float32Array;
  /** @internal The value of `gpu.blasChanges` at its last change, or 0. */
  changedAt = 0;

  /** @internal */
  constructor(
    gpu: Gpu,
    descriptor: { label?: string; flags?: number },
    placed: Placed,
    geometries: GeometryShape[],
    bounds: Float32Array,
  ) {
    super(gpu, descriptor.label, descriptor.flags ?? 0, placed);
    this.geometries = geometries;
    this.bounds = bounds;
  }

  /** Moves the vertices or boxes and refits the tree around them, on the GPU. */
  update({ geometries, encoder }: BlasUpdate): void {
    this.assertUpdatable();
    checkList('geometries', geometries);
    if (geometries.length !== this.geometries.length) {
      throw this.refuseChange(
        `the number of geometries, from ${this.geometries.length} to ${geometries.length}`,
      );
    }
    // Check everything first: a refused update must leave the BLAS as it was.
    const sources = geometries.map((geometry, i) => this.readUpdate(geometry, i));
    const uploads = sources.map((source, i) =>
      isGpuBuffer(source.data) ? undefined : this.gatherUpdate(source, i),
    );

    this.gpu.record(encoder, (commands) => {
      sources.forEach((source, i) => {
        const address = this.placed.range.address + this.geometries[i].firstPoint;
        const upload = uploads[i];
        if (upload) commands.write(this.gpu.heap.buffer, address * UNIT_BYTES, upload);
        else loadPoints(this.gpu, commands, source, i, address);
        const { offset, stride, transform } = source;
        Object.assign(this.geometries[i], { offset, stride, transform: transform && Array.from(transform) });
      });
      refit(this.gpu, commands, this.placed);
    });
    this.changedAt = ++this.gpu.blasChanges;
  }

  protected override release(): void {
    super.release();
    this.changedAt = ++this.gpu.blasChanges;
  }

  private readUpdate(geometry: Geometry, i: number): GeometrySource {
    const built = this.geometries[i];
    const what = `geometries[${i}]`;
    const kept = {
      offset: 4 * built.offset,
      stride: 4 * built.stride,
      flags: built.flags,
      transform: built.transform,
    };
    if ('aabbs' in (geometry ?? {}) !== (built.kind === 'aabbs'))
      throw this.refuseChange(`what ${what} holds, which is ${built.kind}`);
    // The indices are in the heap already. An empty list stands in for them.
    const source = readGeometry(what, {
      ...kept,
      ...(built.kind === 'triangles' && { indices: [] }),
      ...geometry,
    });

    const isPadded = isGpuBuffer(source.data) && geometry.count === undefined && source.count > built.count;
    if (source.count !== built.count && !isPadded)
      throw this.refuseChange(`the count of ${what}, from ${built.count} to ${source.count}`);
    if (source.flags !== built.flags) throw this.refuseChange(`the flags of ${what}`);
    if (!source.transform !== !built.transform) throw this.refuseChange(`whether ${what} has a transform`);
    if ('indices' in geometry && checksum(geometry.indices) !== built.indexChecksum)
      throw this.refuseChange(`the indices of ${what}`);
    return { ...source, count: built.count, pointCount: built.pointCount };
  }

  private gatherUpdate(source: GeometrySource, i: number): Uint32Array<ArrayBuffer> {
    const points = allocateUnits(source.pointCount);
    writePoints(points, 0, source, i);
    const { inactive } = this.geometries[i];
    if (inactive && inactivePoints(points, 0, source.pointCount).join() !== inactive.join()) {
      throw this.refuseChange(`which primitives of ${source.what} are inactive (NaN in x)`);
    }
    return points.words;
  }
}

function readGeometries(geometries: readonly Geometry[]): GeometrySource[] {
  checkList('geometries', geometries);
  if (geometries.length > MAX_GEOMETRIES) {
    throw new RaylabError(
      'limit-exceeded',
      `A BLAS holds ${MAX_GEOMETRIES} geometries, not ${geometries.length}. Split it.`,
    );
  }
  const sources = geometries.map((geometry, i) => readGeometry(`geometries[${i}]`, geometry));
  const stranger = sources.find(({ kind }) => kind !== sources[0].kind);
  if (!stranger) return sources;
  throw new RaylabError(
    'invalid-geometry',
    `A BLAS holds one kind of primitive, but geometries[0] has ${sources[0].kind} and ${stranger.what} has ${stranger.kind}. ` +
      'Build one BLAS for each kind, and put both in the TLAS.',
  );
}

export async function buildBlas(gpu: Gpu, descriptor: BlasDescriptor): Promise<Blas> {
  const startedAt = performance.now();
  gpu.assertUsable();
  checkFields('The BLAS descriptor', descriptor, ['label', 'geometries', 'flags', 'onProgress', 'signal']);
  const allowsUpdate = checkBuildFlags(descriptor.flags) & BuildFlags.ALLOW_UPDATE;
  const sources = readGeometries(descriptor.geometries);
  const what = `a BLAS of ${total(sources, 'primitiveCount')} primitives`;
  gpu.heap.checkRoom(what, total(sources, 'pointCount') + total(sources, 'primitiveCount'));

  const soup = gatherSoup(sources);
  let firstPoint = 0;
  const shapes = sources.map(
    ({
      kind,
      offset,
      stride,
      count,
      pointCount,
      primitiveCount,
      flags,
      transform,
      indices,
    }): GeometryShape => ({
      ...{
        kind,
        offset,
        stride,
        count,
        pointCount,
        primitiveCount,
        flags,
        transform: transform && Array.from(transform),
      },
      indexChecksum: allowsUpdate ? checksum(indices) : undefined,
      inactive: allowsUpdate ? inactivePoints(viewUnits(soup.points), firstPoint, pointCount) : undefined,
      firstPoint: (firstPoint += pointCount) - pointCount,
    }),
  );
  const built = await buildAsync(soup, descriptor);
  const bounds = readNodeBox(viewUnits(built.words), built.levels[0]);
  return new Blas(gpu, descriptor, place(gpu, what, built, startedAt), shapes, bounds);
}
