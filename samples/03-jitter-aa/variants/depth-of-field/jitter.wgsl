    // #region ray
    var ray = cameraRay(camera, vec2f(launch.id.xy) + offset, launch.size.xy);
    let inFocus = ray.origin + ray.dir * 5.5 / dot(ray.dir, camera.forward);

    // The square root spreads the points evenly over the lens, which has more room near its rim.
    let angle = radians(360.0) * random();
    let lens = 0.15 * sqrt(random()) * vec2f(cos(angle), sin(angle));
    ray.origin += lens.x * normalize(camera.right) + lens.y * normalize(camera.up);
    ray.dir = normalize(inFocus - ray.origin);
    // #endregion ray
