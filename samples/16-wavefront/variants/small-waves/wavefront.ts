// #region wave-size
const WAVE_SIZE = 1000;
// #endregion wave-size
