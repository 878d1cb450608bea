import type { Camera as GltfCamera, Document, Mesh as GltfMesh, Node } from '@gltf-transform/core';
import type { Light as GltfLight, InstancedMesh } from '@gltf-transform/extensions';
import { mat4, quat } from 'gl-matrix';
import { transformLight } from '../../light.ts';
import { createScene } from '../../scene.ts';
import type { Camera, Instance, Light, Mesh, Scene } from '../../types.ts';
import type { ImportJob } from '../importer.ts';
import { readDocument } from './document.ts';
import { convertMesh } from './geometry.ts';
import { MaterialConverter } from './materials.ts';

/** Flattens the node hierarchy: each use of a mesh becomes an instance with its world transform. */
export async function importGltf(job: ImportJob): Promise<Scene> {
  const document = await readDocument(job);
  const meshOf = meshConverter(job);
  const instances: Instance[] = [];
  const cameras: Camera[] = [];
  const lights: Light[] = [];

  const nodes = worldTransforms(rootsOf(document));
  let nodesDone = 0;
  for (const [node, world] of nodes) {
    await job.progress(0.6 + (0.4 * nodesDone++) / nodes.size);
    const name = node.getName();
    const camera = node.getCamera();
    const light = node.getExtension<GltfLight>('KHR_lights_punctual');
    const mesh = meshOf(node);
    if (camera) cameras.push(convertCamera(camera, name, world));
    if (light) lights.push(transformLight(convertLight(light, name), world));
    if (!mesh?.geometries.length) continue;

    if (node.getSkin()) job.warn('unsupported-feature', `${job.name}: Skinned meshes are shown unposed.`);
    for (const transform of instanceTransforms(node, world)) {
      // A ray cannot be taken into the space of an instance that has been scaled to nothing.
      if (Math.abs(mat4.determinant(transform)) > 0)
        instances.push({ name: name || mesh.name, mesh, transform });
      else
        job.warn(
          'bad-data',
          `The node "${name}" has a scale of zero or a broken transform, and was left out.`,
        );
    }
  }
  return createScene({ instances, cameras, lights });
}

function rootsOf(document: Document): Node[] {
  const root = document.getRoot();
  const scene = root.getDefaultScene() ?? root.listScenes().at(0);
  if (scene) return scene.listChildren();
  if (root.listNodes().length > 0) return root.listNodes().filter((node) => !node.getParentNode());
  return root.listMeshes().map((mesh) => document.createNode().setMesh(mesh));
}

/** Every node under the roots, parents first. */
function worldTransforms(roots: Node[]): Map<Node, mat4> {
  const transforms = new Map(roots.map((root): [Node, mat4] => [root, mat4.clone(root.getMatrix())]));
  // A Map's iterator also visits what is added on the way.
  for (const [node, world] of transforms) {
    for (const child of node.listChildren()) {
      transforms.set(child, mat4.multiply(mat4.create(), world, child.getMatrix()));
    }
  }
  return transforms;
}

/** Nodes share a converted mesh unless they morph it differently. */
function meshConverter(job: ImportJob): (node: Node) => Mesh | undefined {
  const materials = new MaterialConverter(job);
  const meshes = new Map<GltfMesh, Mesh>();
  return (node) => {
    const source = node.getMesh();
    if (!source) return undefined;
    if (node.getWeights().length > 0) return convertMesh(job, source, node.getWeights(), materials);
    if (!meshes.has(source)) meshes.set(source, convertMesh(job, source, source.getWeights(), materials));
    return meshes.get(source);
  };
}

function instanceTransforms(node: Node, world: mat4): mat4[] {
  const batch = node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
  if (!batch) return [world];
  return Array.from({ length: batch.listAttributes()[0]?.getCount() ?? 0 }, (_, index) => {
    const read = (semantic: string, absent: number[]): number[] =>
      batch.getAttribute(semantic)?.getElement(index, []) ?? absent;
    const rotation = quat.normalize(quat.create(), read('ROTATION', [0, 0, 0, 1]));
    const local = mat4.create();
    mat4.fromRotationTranslationScale(
      local,
      rotation,
      read('TRANSLATION', [0, 0, 0]),
      read('SCALE', [1, 1, 1]),
    );
    return mat4.multiply(local, world, local);
  });
}

function convertCamera(camera: GltfCamera, nodeName: string, transform: mat4): Camera {
  const name = camera.getName() || nodeName;
  return camera.getType() === 'orthographic'
    ? { name, transform, type: 'orthographic', height: 2 * camera.getYMag() }
    : { name, transform, type: 'perspective', yFov: camera.getYFov() };
}

function convertLight(light: GltfLight, nodeName: string): Light {
  return {
    name: light.getName() || nodeName,
    type: light.getType(),
    color: light.getColor(),
    intensity: light.getIntensity(),
    position: [0, 0, 0],
    direction: [0, 0, -1],
    range: light.getRange() ?? Infinity,
    innerConeAngle: light.getInnerConeAngle(),
    outerConeAngle: light.getOuterConeAngle(),
  };
}
