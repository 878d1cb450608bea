import { BuildFlags, type Instance } from '@raylab/core';
import { sceneShader, uploadScene } from '@raylab/scene';
import { choice, runSample, slider, toggle } from '@raylab/shared';
import cameraCode from '@raylab/shared/camera.wgsl';
import daylightCode from '@raylab/shared/daylight.wgsl';
import randomCode from '@raylab/shared/random.wgsl';
import code from './blur.wgsl';
import { asMatrices, bounce, quarterTurn } from './motion.ts';
import { scene } from './scene.ts';

const options = {
  camera: { eye: [0.3, 3.8, 9], target: [0.3, 1.4, 0], fov: 31 },
  settings: {
    shutterOpens: slider(0, { min: 0, max: 1, step: 0.01 }),
    shutterTime: slider(1, { min: 0, max: 1, step: 0.01 }),
    blend: choice('parts', ['parts', 'matrices']),
    shadowsMove: toggle(true),
  },
  maxFrames: 128,
  exposure: 0.75,
};

runSample(options, async ({ context, settings, onChange }) => {
  const { instances, bindings } = await uploadScene(context, scene);

  // #region tlas
  const motions = [bounce, quarterTurn(-45), quarterTurn(75), quarterTurn(195)];

  function withMotion(instance: Instance, index: number): Instance {
    const keyframes = motions[index];
    if (!keyframes) return instance;
    const motion = settings.blend === 'matrices' ? asMatrices(keyframes) : keyframes;
    return { ...instance, transform: undefined, motion };
  }

  const tlas = await context.buildTlas({
    instances: instances.map(withMotion),
    flags: BuildFlags.ALLOW_UPDATE,
  });
  onChange(() => tlas.update({ instances: instances.map(withMotion) }));
  // #endregion tlas

  const pipeline = await context.createPipeline({
    code: [code, cameraCode, daylightCode, randomCode, sceneShader],
    hitGroups: { matte: { closestHit: 'shade' } },
    maxRecursionDepth: 2,
  });

  const sbt = pipeline.createSbt({
    rayGeneration: { shader: 'primary' },
    miss: [{ shader: 'backdrop' }, { shader: 'unblocked' }],
    hit: [{ group: 'matte' }],
  });

  return ({ size, image, camera, index }) => {
    const { shutterOpens, shutterTime, shadowsMove } = settings;
    const frame = { index, shutterOpens, shutterTime, shadowsMove: Number(shadowsMove) };
    pipeline.traceRays({ sbt, size, bindings: { scene: tlas, image, camera, frame, ...bindings } });
  };
});
