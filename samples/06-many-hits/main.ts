import { BuildFlags, MISS } from '@raylab/core';
import { sceneShader, uploadScene } from '@raylab/scene';
import { runSample, slider } from '@raylab/shared';
import cameraCode from '@raylab/shared/camera.wgsl';
import daylightCode from '@raylab/shared/daylight.wgsl';
import randomCode from '@raylab/shared/random.wgsl';
import shadowCode from '@raylab/shared/shadow.wgsl';
import { createDiagram, type Lookup } from './diagram.ts';
import hitsCode from './hits.wgsl';
import { createMushrooms, partName } from './mushrooms.ts';
import raysCode from './rays.wgsl';
import { hitRecords } from './records.ts';

// At their largest these add up to 8, the last record.
const settings = {
  leftOffset: slider(1, { min: 0, max: 5, step: 1 }),
  middleOffset: slider(3, { min: 0, max: 5, step: 1 }),
  rightOffset: slider(5, { min: 0, max: 5, step: 1 }),
  stride: slider(1, { min: 0, max: 2, step: 1 }),
  rayOffset: slider(0, { min: 0, max: 1, step: 1 }),
};
const camera = { eye: [0, 2.3, 7.6], target: [0, 0.7, 0], fov: 31 };

runSample({ camera, settings, maxFrames: 32 }, async (sample) => {
  const { context, settings } = sample;
  const scene = createMushrooms();
  const { tlas, instances, bindings } = await uploadScene(context, scene, {
    tlasFlags: BuildFlags.ALLOW_UPDATE,
  });

  // #region pipeline
  // #region groups
  const hitGroups = {
    matte: { closestHit: 'matte' },
    glossy: { closestHit: 'glossy' },
    spotted: { closestHit: 'spotted' },
  };
  // #endregion groups
  const pipeline = await context.createPipeline({
    code: [hitsCode, raysCode, cameraCode, daylightCode, randomCode, shadowCode, sceneShader],
    hitGroups,
    maxRecursionDepth: 2,
  });

  const sbt = pipeline.createSbt({
    rayGeneration: { shader: 'primary' },
    miss: [{ shader: 'sky' }, { shader: 'unblocked' }],
    hit: hitRecords,
  });
  // #endregion pipeline

  // #region edit
  const diagram = createDiagram(sample.overlay, hitRecords, (index, record) => {
    hitRecords[index] = record;
    sbt.update({ hit: hitRecords });
    sample.redraw();
  });
  // #endregion edit

  // #region look-up
  function lookUp(instanceIndex: number, geometryIndex: number): Lookup {
    const { sbtOffset } = instances[instanceIndex];
    const { stride, rayOffset } = settings;
    const index = sbtOffset + geometryIndex * stride + rayOffset;
    return {
      name: partName(scene, instanceIndex, geometryIndex),
      sbtOffset,
      geometryIndex,
      stride,
      rayOffset,
      index,
    };
  }
  // #endregion look-up

  function applyOffsets(): void {
    // #region offsets
    const offsets = [0, settings.leftOffset, settings.middleOffset, settings.rightOffset];
    instances.forEach((instance, i) => (instance.sbtOffset = offsets[i]));
    tlas.update({ instances });
    // #endregion offsets
    diagram.showUsers(scene.instances.flatMap(({ mesh }, i) => mesh.geometries.map((_, g) => lookUp(i, g))));
  }
  applyOffsets();
  sample.onChange(applyOffsets);

  sample.onPointer(async ({ type, ray }) => {
    if (type === 'leave') return;
    const { instanceIndex, geometryIndex } = await context.intersect(tlas, ray);
    diagram.pointAt(instanceIndex[0] === MISS ? undefined : lookUp(instanceIndex[0], geometryIndex[0]).name);
  });

  return ({ size, image, camera, index }) => {
    const frame = { index, stride: settings.stride, rayOffset: settings.rayOffset };
    pipeline.traceRays({ sbt, size, bindings: { scene: tlas, image, camera, frame, ...bindings } });
  };
});
