  // #region tint
  let local = hit.world_to_object * vec4f(surface.position, 1);
  let tint = mix(unpackColor(hit.instance_custom_data), vec3f(0.9), smoothstep(1.4, 1.6, local.y));
  // #endregion tint
