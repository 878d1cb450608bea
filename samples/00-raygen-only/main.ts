import { color, runSample, slider } from '@raylab/shared';
import code from './checkerboard.wgsl';

const settings = {
  light: color('#f4e9d4'),
  dark: color('#2f6f8f'),
  rows: slider(6, { min: 1, max: 40, step: 1 }),
};

runSample({ settings }, async ({ context, settings, onChange }) => {
  // #region pipeline
  const pipeline = await context.createPipeline({ code });
  // #endregion pipeline

  // #region sbt
  // `settings` has the fields of the shader's Board: light, dark and rows.
  const rayGeneration = { shader: 'paint', record: settings };
  const sbt = pipeline.createSbt({ rayGeneration });
  onChange(() => sbt.update({ rayGeneration }));
  // #endregion sbt

  // #region launch
  return ({ size, image }) => pipeline.traceRays({ sbt, size, bindings: { image } });
  // #endregion launch
});
