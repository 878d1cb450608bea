// A Ferris wheel: cabins of many small triangles, between spokes and legs of long, thin, slanting ones.
import { cylinder, sphere, type Mesh } from '@raylab/scene';
import { mat4, quat, vec3 } from 'gl-matrix';

const [HUB_HEIGHT, RADIUS, CABINS] = [3.7, 2.8, 12];
const post = cylinder({ height: 1, segments: 6 });
const globe = sphere({ segments: 20 });

/** Nine numbers a triangle. */
function trianglesOf({ geometries: [{ positions, indices }] }: Mesh, transform: mat4): number[] {
  return [...indices].flatMap((i) => [
    ...vec3.transformMat4([0, 0, 0], positions.subarray(3 * i), transform),
  ]);
}

function rod(from: vec3, to: vec3, radius: number): number[] {
  const along = vec3.subtract(vec3.create(), to, from);
  const turn = quat.rotationTo(quat.create(), [0, 1, 0], vec3.normalize(vec3.create(), along));
  const middle = vec3.lerp(vec3.create(), from, to, 0.5);
  const scale: vec3 = [radius, vec3.length(along), radius];
  return trianglesOf(post, mat4.fromRotationTranslationScale(mat4.create(), turn, middle, scale));
}

function cabin([x, y]: vec3): number[] {
  const transform = mat4.fromTranslation(mat4.create(), [x, y - 0.28, 0]);
  return trianglesOf(globe, mat4.scale(transform, transform, [0.32, 0.28, 0.28]));
}

function onRim(step: number, z: number): vec3 {
  const angle = (2 * Math.PI * (step + 0.5)) / CABINS;
  return [RADIUS * Math.sin(angle), HUB_HEIGHT + RADIUS * Math.cos(angle), z];
}

const frame = [rod([0, HUB_HEIGHT, -0.7], [0, HUB_HEIGHT, 0.7], 0.16)];
const spokes: number[][] = [];
const cabins: number[][] = [];
for (let i = 0; i < CABINS; i++) {
  cabins.push(cabin(onRim(i, 0)));
  spokes.push(rod(onRim(i, -0.35), onRim(i, 0.35), 0.025));
}
for (const side of [-1, 1]) {
  const z = 0.35 * side;
  for (const x of [-2.2, 2.2]) frame.push(rod([x, -0.1, 1.2 * side], [0, HUB_HEIGHT, 0.6 * side], 0.08));
  for (let i = 0; i < 2 * CABINS; i++) {
    spokes.push(rod([0, HUB_HEIGHT, z], onRim(i / 2, z), 0.016));
    frame.push(rod(onRim(i / 2, z), onRim((i + 1) / 2, z), 0.04));
  }
}

/** One geometry for each colour, without indices. */
export const geometries = [
  frame,
  spokes,
  ...[0, 1, 2].map((color) => cabins.filter((_, i) => i % 3 === color)),
].map((parts) => ({ positions: new Float32Array(parts.flat()) }));
