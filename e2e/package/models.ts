import { Document, NodeIO, type Camera } from '@gltf-transform/core';
import { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const QUAD = 'v 0 0 0\nv 2 0 0\nv 2 3 0\nv 0 3 0\nf 1 2 3 4\n';

/** One triangle, which only the Draco decoder and its WebAssembly can read. */
export async function dracoTriangle(): Promise<Uint8Array> {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0])))
    .setIndices(accessor('SCALAR', new Uint32Array([0, 1, 2])));
  document
    .createScene()
    .addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
  document.createExtension(KHRDracoMeshCompression).setRequired(true);
  return new NodeIO()
    .registerExtensions([KHRDracoMeshCompression])
    .registerDependencies({ 'draco3d.encoder': await draco.createEncoderModule() })
    .writeBinary(document);
}

/** The unit square, a camera that has a scale and is rolled a quarter turn, and an orthographic one. */
export function squareWithCameras(): Promise<Uint8Array> {
  const document = new Document();
  const corners = new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0]);
  const positions = document.createAccessor('', document.createBuffer()).setType('VEC3').setArray(corners);
  const strip = document.createPrimitive().setMode(5).setAttribute('POSITION', positions);
  const rolled = document.createCamera('rolled').setYFov(Math.PI / 2);
  const plan = document.createCamera('plan').setType('orthographic').setYMag(4);
  const mount = (camera: Camera) => document.createNode().setCamera(camera).setTranslation([0, 0, 2]);
  document
    .createScene()
    .addChild(document.createNode().setMesh(document.createMesh().addPrimitive(strip)))
    .addChild(mount(rolled).setRotation([0, 0, Math.SQRT1_2, Math.SQRT1_2]).setScale([3, 3, 3]))
    .addChild(mount(plan));
  return new NodeIO().writeBinary(document);
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
}
