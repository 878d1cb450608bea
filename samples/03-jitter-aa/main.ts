import { loadModel, sceneShader, uploadScene } from '@raylab/scene';
import { runSample, slider, toggle } from '@raylab/shared';
import cameraCode from '@raylab/shared/camera.wgsl';
import daylightCode from '@raylab/shared/daylight.wgsl';
import shadowCode from '@raylab/shared/shadow.wgsl';
import { pergola } from '../../media/pergola.ts';
import jitterCode from './jitter.wgsl';
import randomCode from './random.wgsl';
import shadingCode from './shading.wgsl';

// #region options
const options = {
  camera: { eye: [-2.6, 1.3, 5.9], target: [0, 1.25, 0] },
  settings: {
    jitter: toggle(true),
    samplesPerFrame: slider(1, { min: 1, max: 16, step: 1 }),
  },
  maxFrames: 64,
};
// #endregion options

runSample(options, async ({ context, settings }) => {
  const model = await loadModel(pergola);
  const { tlas, bindings } = await uploadScene(context, model);

  const pipeline = await context.createPipeline({
    code: [jitterCode, randomCode, shadingCode, cameraCode, daylightCode, shadowCode, sceneShader],
    hitGroups: { matte: { closestHit: 'shade' } },
    maxRecursionDepth: 2,
  });

  const sbt = pipeline.createSbt({
    rayGeneration: { shader: 'primary' },
    miss: [{ shader: 'sky' }, { shader: 'unblocked' }],
    hit: [{ group: 'matte' }],
  });

  // #region frame
  return ({ size, image, camera, index }) => {
    const sampling = { frameIndex: index, count: settings.samplesPerFrame, jitter: Number(settings.jitter) };
    pipeline.traceRays({ sbt, size, bindings: { scene: tlas, image, camera, sampling, ...bindings } });
  };
  // #endregion frame
});
