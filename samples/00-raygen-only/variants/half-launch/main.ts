// #region launch
return ({ size: [width, height], image }) =>
  pipeline.traceRays({ sbt, size: [Math.ceil(width / 2), height], bindings: { image } });
// #endregion launch
