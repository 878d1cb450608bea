import { runSample } from '@raylab/shared';
import code from './triangle.wgsl';

runSample({ camera: { eye: [0, 0, 3.2], target: [0, 0, 0] } }, async ({ context }) => {
  // #region blas
  // Three corners, each an x, a y and a z.
  const positions = new Float32Array([-1, -0.85, 0, 1, -0.85, 0, 0, 0.85, 0]);
  const indices = new Uint32Array([0, 1, 2]);
  const blas = await context.buildBlas({ geometries: [{ positions, indices }] });
  // #endregion blas

  // #region tlas
  const tlas = await context.buildTlas({ instances: [{ blas }] });
  // #endregion tlas

  // #region pipeline
  const pipeline = await context.createPipeline({
    code,
    hitGroups: { triangle: { closestHit: 'shade' } },
  });

  const sbt = pipeline.createSbt({
    rayGeneration: { shader: 'primary' },
    miss: [{ shader: 'sky' }],
    hit: [{ group: 'triangle' }],
  });
  // #endregion pipeline

  // #region launch
  return ({ size, image, camera }) => {
    pipeline.traceRays({ sbt, size, bindings: { scene: tlas, image, camera } });
  };
  // #endregion launch
});
