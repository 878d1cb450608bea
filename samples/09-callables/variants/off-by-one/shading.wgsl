  // #region material
  let material = table.lightCount + hit.instance_index + 1;
  // #endregion material
