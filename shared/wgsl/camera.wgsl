// The pinhole camera of 01-triangle. Bind `frame.camera` to a uniform of this type.
struct Camera {
  position: vec3f,
  forward: vec3f, // from the eye to the centre of the picture
  right: vec3f,   // from that centre to the right edge
  up: vec3f,      // from that centre to the top edge
}

// The ray through a point of the picture, measured in pixels from its top left corner.
// The centre of the first pixel is (0.5, 0.5).
fn cameraRay(camera: Camera, point: vec2f, size: vec2u) -> RayDesc {
  let screen = 2.0 * point / vec2f(size) - 1.0;
  let dir = normalize(camera.forward + screen.x * camera.right - screen.y * camera.up);
  return RayDesc(RAY_FLAG_NONE, 0xff, 0.0, 1e30, camera.position, dir);
}
