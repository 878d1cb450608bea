  // #region share
  let share = f32(launch.id.y) / f32(launch.size.y);
  // #endregion share
