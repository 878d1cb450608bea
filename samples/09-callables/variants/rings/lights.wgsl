  // #region cone
  let place = offAxis / light.angle;
  let rainbow = 0.5 + 0.5 * cos(12 * place + vec3f(0, 2.1, 4.2));
  (*lighting).color *= rainbow * (1 - smoothstep(0.8, 1, place));
  // #endregion cone
