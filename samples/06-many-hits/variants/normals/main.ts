// #region groups
const hitGroups = {
  matte: { closestHit: 'matte' },
  glossy: { closestHit: 'showNormal' },
  spotted: { closestHit: 'spotted' },
};
// #endregion groups
