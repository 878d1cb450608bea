import { sceneShader, texturesShader, uploadScene, uploadTextures, WRAP_MODES } from '@raylab/scene';
import { direction, runSample, slider, toggle } from '@raylab/shared';
import cameraCode from '@raylab/shared/camera.wgsl';
import daylightCode from '@raylab/shared/daylight.wgsl';
import randomCode from '@raylab/shared/random.wgsl';
import shadowCode from '@raylab/shared/shadow.wgsl';
import { loadTexture } from '../../media/textures.ts';
import conesCode from './cones.wgsl';
import finishCode from './finish.wgsl';
import raysCode from './rays.wgsl';
import { BALL_RADIUS, createTerrace, FINISHES } from './terrace.ts';

const options = {
  camera: { eye: [0.5, 1.9, 6.3], target: [0.08, 1.1, 0], fov: 38 },
  settings: {
    wrap: toggle(true, { label: 'Wrap modes', rebuild: true }),
    srgb: toggle(true, { label: 'Decode sRGB', rebuild: true }),
    normalMaps: toggle(true),
    cutOut: toggle(true, { label: 'Cut-outs' }),
    mipmaps: toggle(true),
    showLevels: toggle(false),
    jitter: toggle(false),
    sunAzimuth: slider(-38, { min: -90, max: 90, step: 1 }),
  },
  maxFrames: 16,
};

runSample(options, async ({ context, settings, own }) => {
  const { tlas, bindings } = await uploadScene(context, createTerrace());

  // #region upload
  const color = settings.srgb ? 'color' : 'data';
  const textures = await uploadTextures(context, [
    { texture: await loadTexture('tiles'), content: color },
    { texture: await loadTexture('bricks'), content: color },
    { texture: await loadTexture('brickNormals'), content: 'data' },
    { texture: await loadTexture('leaf'), content: color },
    { texture: await loadTexture('boat'), content: color },
  ]);
  const [tiles, bricks, brickNormals, leaf, boat] = textures.indices;
  // #endregion upload
  own(textures);

  const pipeline = await context.createPipeline({
    code: [
      finishCode,
      conesCode,
      raysCode,
      texturesShader,
      sceneShader,
      cameraCode,
      daylightCode,
      randomCode,
      shadowCode,
    ],
    hitGroups: { textured: { closestHit: 'shade', anyHit: 'cutOut' }, chrome: { closestHit: 'bounce' } },
    maxRecursionDepth: 2,
  });

  const wrap = (mode: GPUAddressMode): number[] =>
    Array(2).fill(WRAP_MODES[settings.wrap ? mode : 'clamp-to-edge']);
  // #region records
  const none = { value: 0 };
  const plain = { color: none, normals: none, tiling: [1, 1], wrap: wrap('repeat') };
  const records = {
    plain,
    tiles: { ...plain, color: tiles, tiling: [300, 300] },
    bricks: { ...plain, color: bricks, normals: brickNormals, tiling: [3.2, 2.5] },
    leaf: { ...plain, color: leaf, wrap: wrap('clamp-to-edge') },
    repeat: { ...plain, color: boat, tiling: [3, 3] },
    mirror: { ...plain, color: boat, tiling: [3, 3], wrap: wrap('mirror-repeat') },
    clamp: { ...plain, color: boat, tiling: [3, 3], wrap: wrap('clamp-to-edge') },
    chrome: { radius: BALL_RADIUS },
  };
  // #endregion records

  const sbt = pipeline.createSbt({
    rayGeneration: { shader: 'primary' },
    miss: [{ shader: 'sky' }, { shader: 'unblocked' }],
    hit: FINISHES.map((name) => ({
      group: name === 'chrome' ? 'chrome' : 'textured',
      record: records[name],
    })),
  });

  return ({ size, image, camera, index }) => {
    const frame = {
      toSun: direction(settings.sunAzimuth, 48),
      index,
      normalMaps: Number(settings.normalMaps),
      cutOut: Number(settings.cutOut),
      mipmaps: Number(settings.mipmaps),
      showLevels: Number(settings.showLevels),
      jitter: Number(settings.jitter),
    };
    pipeline.traceRays({
      sbt,
      size,
      bindings: { scene: tlas, image, camera, frame, ...bindings, ...textures.bindings },
    });
  };
});
