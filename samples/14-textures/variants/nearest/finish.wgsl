  // #region color
  let mip = getMipLevel(finish.color, select(0u, 3u, finish.color.value != 0));
  let texel = min(vec2u(wrapUv(uv, finish.wrap) * vec2f(mip.size)), mip.size - 1);
  let color = loadTexel(mip, texel.x, texel.y).rgb;
  // #endregion color
