import type { ShaderEntry } from '@raylab/core';
import { sceneShader, uploadScene } from '@raylab/scene';
import { direction, runSample, slider, toggle } from '@raylab/shared';
import cameraCode from '@raylab/shared/camera.wgsl';
import randomCode from '@raylab/shared/random.wgsl';
import shadowCode from '@raylab/shared/shadow.wgsl';
import lightsCode from './lights.wgsl';
import materialsCode from './materials.wgsl';
import { BULB, stillLife } from './scene.ts';
import shadingCode from './shading.wgsl';

const options = {
  camera: { eye: [0, 3.1, 6.9], target: [0, 0.75, 0] },
  settings: {
    point: toggle(true),
    spot: toggle(true),
    directional: toggle(true),
    spotAngle: slider(17, { min: 5, max: 45, step: 1 }),
    materials: toggle(true),
  },
  maxFrames: 32,
  toneMapping: 'aces' as const,
};

runSample(options, async ({ context, settings, onChange }) => {
  const { tlas, bindings } = await uploadScene(context, stillLife());

  // #region pipeline
  const pipeline = await context.createPipeline({
    code: [shadingCode, lightsCode, materialsCode, cameraCode, randomCode, shadowCode, sceneShader],
    hitGroups: { surface: { closestHit: 'shade' } },
    maxRecursionDepth: 2,
    maxCallableDepth: 2, // `tiles` calls another material
  });
  // #endregion pipeline

  // #region lights
  const lights = (): (ShaderEntry | null)[] => {
    const bulb = { ...BULB, color: [2.2, 1.05, 0.35] };
    const beam = { position: [0, 6, 2], aim: [0, 0, 0], angle: settings.spotAngle, color: [42, 40, 34] };
    const moon = { toLight: direction(50, 35), color: [0.12, 0.21, 0.45] };
    return [
      settings.point ? { shader: 'pointLight', record: bulb } : null,
      settings.spot ? { shader: 'spotLight', record: beam } : null,
      settings.directional ? { shader: 'directionalLight', record: moon } : null,
    ];
  };
  const lightCount = lights().length;
  // #endregion lights

  // #region materials
  const materials: ShaderEntry[] = [
    { shader: 'tiles', record: { even: lightCount + 6, odd: lightCount + 7 } }, // the floor
    { shader: 'glossy', record: { albedo: [0.7, 0.04, 0.03], highlight: [1, 1, 1], sharpness: 120 } },
    { shader: 'glossy', record: { albedo: [0.4, 0.2, 0.02], highlight: [1.5, 1, 0.3], sharpness: 24 } },
    { shader: 'toon', record: { albedo: [0.55, 1, 0.9], bands: 3 } },
    { shader: 'matte', record: { albedo: [0.6, 0.6, 0.6] } }, // the plinth
    { shader: 'matte', record: { albedo: [0.8, 0.8, 0.8] } }, // the bulb
    // No instance has these two. The floor calls them.
    { shader: 'matte', record: { albedo: [0.4, 0.38, 0.33] } },
    { shader: 'matte', record: { albedo: [0.2, 0.19, 0.17] } },
  ];
  // #endregion materials
  const clay = materials.map(() => ({ shader: 'matte', record: { albedo: [0.5, 0.5, 0.5] } }));

  // #region sbt
  const callables = (): (ShaderEntry | null)[] => [...lights(), ...(settings.materials ? materials : clay)];

  const sbt = pipeline.createSbt({
    rayGeneration: { shader: 'primary' },
    miss: [{ shader: 'night' }, { shader: 'unblocked' }],
    hit: [{ group: 'surface', record: { lightCount } }],
    callable: callables(),
  });
  onChange(() => sbt.update({ callable: callables() }));
  // #endregion sbt

  return ({ size, image, camera, index }) => {
    const uniforms = { camera, frameIndex: index, bulbGlow: Number(settings.point) };
    pipeline.traceRays({ sbt, size, bindings: { scene: tlas, image, ...uniforms, ...bindings } });
  };
});
