// #region policy
if (Math.abs(cubeTime - builtAt) > 2) await rebuild();
else tlas.update({ instances });
// #endregion policy
