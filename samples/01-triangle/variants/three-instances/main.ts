// #region tlas
// A matrix is listed column by column, and its last column is the translation.
const moveTo = (x: number, z: number): Float32Array =>
  new Float32Array([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, z, 1]);
const tlas = await context.buildTlas({
  instances: [{ blas }, { blas, transform: moveTo(-1.4, -1) }, { blas, transform: moveTo(1.4, -1) }],
});
// #endregion tlas
