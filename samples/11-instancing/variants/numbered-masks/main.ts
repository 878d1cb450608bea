// #region bits
const MASKS = { land: 1, pines: 2, maples: 3, rocks: 4 };
// #endregion bits
