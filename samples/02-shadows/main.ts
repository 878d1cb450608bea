import { loadModel } from '@raylab/scene';
import { direction, runSample, slider, toggle } from '@raylab/shared';
import cameraCode from '@raylab/shared/camera.wgsl';
import daylightCode from '@raylab/shared/daylight.wgsl';
import { pergola } from '../../media/pergola.ts';
import code from './shadows.wgsl';

const options = {
  camera: { eye: [1.9, 2, 6.4], target: [0.2, 1, 0] },
  settings: {
    shadows: toggle(true),
    sunAzimuth: slider(-70, { min: -180, max: 180, step: 1 }),
    sunElevation: slider(58, { min: 2, max: 90, step: 1 }),
  },
};

runSample(options, async ({ context, settings }) => {
  // #region scene
  const model = await loadModel(pergola);
  const geometries = model.meshes.flatMap((mesh) => mesh.geometries);

  const blas = await context.buildBlas({
    geometries: geometries.map(({ positions, indices }) => ({ positions, indices })),
  });
  const tlas = await context.buildTlas({ instances: [{ blas }] });
  // #endregion scene

  // #region buffers
  // All geometries share two buffers. A record says where its geometry's part of each begins.
  const normals = context.createBuffer(new Float32Array(geometries.flatMap(({ normals }) => [...normals])));
  const indices = context.createBuffer(new Uint32Array(geometries.flatMap(({ indices }) => [...indices])));

  let firstIndex = 0;
  let firstVertex = 0;
  const records = geometries.map((geometry) => {
    const record = { albedo: geometry.material.baseColor, firstIndex, firstVertex };
    firstIndex += geometry.indices.length;
    firstVertex += geometry.normals.length / 3;
    return record;
  });
  // #endregion buffers

  // #region pipeline
  const pipeline = await context.createPipeline({
    code: [code, cameraCode, daylightCode],
    hitGroups: { matte: { closestHit: 'shade' } },
    maxRecursionDepth: 2, // a camera ray, and the shadow ray that its hit shader traces
  });

  const sbt = pipeline.createSbt({
    rayGeneration: { shader: 'primary' },
    miss: [{ shader: 'sky' }, { shader: 'unblocked' }],
    hit: records.map((record) => ({ group: 'matte', record })),
  });
  // #endregion pipeline

  return ({ size, image, camera }) => {
    const sun = {
      dir: direction(settings.sunAzimuth, settings.sunElevation),
      castsShadows: Number(settings.shadows),
    };
    pipeline.traceRays({ sbt, size, bindings: { scene: tlas, image, camera, sun, normals, indices } });
  };
});
