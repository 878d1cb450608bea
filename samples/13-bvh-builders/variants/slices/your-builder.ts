// #region sort
const sorted = sortedAlong(items, 0); // always along x
// #endregion sort
