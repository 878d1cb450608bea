  // #region tint
  let tint = unpackColor(hash(hit.instance_index));
  // #endregion tint
