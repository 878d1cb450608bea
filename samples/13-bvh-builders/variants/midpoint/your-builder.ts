// #region cut
const axis = longestAxis(items);
const middle = (sorted[0].centre[axis] + sorted[sorted.length - 1].centre[axis]) / 2;
const beyond = sorted.findIndex(({ centre }) => centre[axis] > middle);
// If all centres coincide, no plane parts them.
const cut = beyond > 0 ? beyond : Math.floor(sorted.length / 2);
// #endregion cut
