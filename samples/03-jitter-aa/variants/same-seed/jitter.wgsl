  // #region seed
  seedRandom(launch.id.xy, 0);
  // #endregion seed
