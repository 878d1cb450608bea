  // #region round
  workgroups = vec3u(length / WORKGROUP_SIZE, 1, 1);
  // #endregion round
