// #region reach
const reach = 3 * centresAndRadii[4 * i + 3];
// #endregion reach
