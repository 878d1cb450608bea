// #region transform
const transform = mat4.fromTranslation(mat4.create(), position);
// The second column is where the model's y axis goes. Tip it towards +x.
if (kind !== 'rocks') transform[4] = 0.5;
mat4.rotateY(transform, transform, 2 * Math.PI * random());
mat4.scale(transform, transform, [width, height, width]);
// #endregion transform
