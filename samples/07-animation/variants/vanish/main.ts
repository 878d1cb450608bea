// #region move
if (settings.moveCubes) cubeTime = time;
cubes.forEach((cube, i) => {
  cube.transform = transformOf(i, cubeTime);
  const x = cube.transform[12]; // The last column of a transform is its position.
  cube.mask = x > 0 ? 0xff : 0;
});
// #endregion move
