// three-mesh-bvh's WebGPU path, through its own BVHComputeData and three.js's renderer.
import { BVHComputeData, rayIntersectionResultStruct, rayStruct, wgslTagFn } from 'three-mesh-bvh/webgpu';
import { MeshBVH, SAH } from 'three-mesh-bvh';
import { instanceIndex, storage } from 'three/tsl';
import {
  BufferAttribute,
  BufferGeometry,
  InstancedMesh,
  Matrix4,
  Mesh,
  StorageBufferAttribute,
} from 'three/webgpu';
import type { ComputeNode, WebGPURenderer } from 'three/webgpu';
import type { Shape } from './geometry.ts';
import { HIT_FLOATS, RAY_FLOATS, type Build, type Query, type Tracer } from './tracer.ts';

export interface PeerScene extends Build {
  data: BVHComputeData;
}

export interface PeerTracer extends Tracer {
  /** Upload, trace and read back: the counterpart of `context.intersect`. */
  roundTrip(): Promise<Float32Array>;
}

// The library types its nodes as `unknown`.
type Kernel = (inputs: { index: unknown }) => { compute(count: number): ComputeNode };
type StorageProxy = { proxyNode: { value: StorageBufferAttribute } };

export async function buildPeerScene(shapes: Shape[]): Promise<PeerScene> {
  const objects = shapes.map(toObject);
  const start = performance.now();
  for (const { geometry } of objects) geometry.boundsTree = new MeshBVH(geometry, { strategy: SAH });
  const blasMs = performance.now() - start;
  // The default pads each position to 16 bytes.
  const data = new BVHComputeData(objects, { attributes: { position: 'vec3f' } });
  await data.update();
  const totalMs = performance.now() - start;

  const buffers = [data.storage.nodes, data.storage.objects, data.storage.geometry] as StorageProxy[];
  const bytes = buffers.reduce((sum, { proxyNode }) => sum + proxyNode.value.array.byteLength, 0);
  return { data, blasMs, totalMs, bytes };
}

function toObject({ positions, indices, transforms }: Shape): Mesh {
  const geometry = new BufferGeometry();
  geometry.setAttribute('position', new BufferAttribute(positions, 3));
  // A copy, since its builder sorts the indices in place.
  geometry.setIndex(new BufferAttribute(indices.slice(), 1));
  if (transforms.length === 1) {
    const mesh = new Mesh(geometry);
    mesh.matrixAutoUpdate = false;
    mesh.matrix.fromArray(transforms[0]);
    mesh.updateMatrixWorld(true);
    return mesh;
  }
  const copies = new InstancedMesh(geometry, undefined, transforms.length);
  transforms.forEach((transform, index) => copies.setMatrixAt(index, new Matrix4().fromArray(transform)));
  return copies;
}

export function createPeerTracer(
  renderer: WebGPURenderer,
  { data }: PeerScene,
  query: Query,
  rays: Float32Array,
): PeerTracer {
  const count = rays.length / RAY_FLOATS;
  const rayAttribute = new StorageBufferAttribute(rays, 4);
  const hitAttribute = new StorageBufferAttribute(count * HIT_FLOATS, 1);
  const rayNode = storage(rayAttribute, 'vec4', rayAttribute.count).toReadOnly();
  const hits = storage(hitAttribute, 'float', hitAttribute.count);

  const loadRay = wgslTagFn`
    fn loadRay(index: u32) -> ${rayStruct} {
      let far = ${rayNode}[2 * index + 1];
      return ${rayStruct}(${rayNode}[2 * index].xyz, far.xyz, far.w);
    }`;
  const closest = wgslTagFn`
    fn traceClosest(index: u32) -> void {
      var hit: ${rayIntersectionResultStruct};
      let found = ${data.fns.raycastFirstHit}(${loadRay}(index), &hit);
      let at = ${HIT_FLOATS} * index;
      ${hits}[at] = select(-1.0, hit.dist, found);
      ${hits}[at + 1] = hit.barycoord.y;
      ${hits}[at + 2] = hit.barycoord.z;
      ${hits}[at + 3] = hit.side;
      ${hits}[at + 4] = f32(hit.indices.w);
      ${hits}[at + 5] = f32(hit.objectIndex);
    }`;
  const shadow = wgslTagFn`
    fn traceShadow(index: u32) -> void {
      ${hits}[${HIT_FLOATS} * index] = select(-1.0, 0.0, ${data.fns.raycastAnyHit}(${loadRay}(index)));
    }`;
  const kernel = ({ closest, shadow }[query] as Kernel)({ index: instanceIndex }).compute(count);

  const submit = (): void => void renderer.compute(kernel);
  const readHits = async (): Promise<Float32Array> =>
    new Float32Array(await renderer.getArrayBufferAsync(hitAttribute));
  return {
    submit,
    readHits,
    roundTrip() {
      rayAttribute.needsUpdate = true;
      submit();
      return readHits();
    },
    destroy: () => [kernel, rayAttribute, hitAttribute].forEach((resource) => resource.dispose()),
  };
}
