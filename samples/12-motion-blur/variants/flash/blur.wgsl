  // #region share
  let share = min(1.6 * pickMoment(launch.id.xy), 1);
  // #endregion share
