// Draws a strip of the picture. `follow` comes from recursive.wgsl or iterative.wgsl.

struct Frame {
  index: u32,
  left: u32,  // the strip's first column
  depth: u32, // the most rays in a row, counting the camera's
}

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var image: texture_storage_2d<rgba32float, write>;
@group(0) @binding(2) var<uniform> camera: Camera;
@group(0) @binding(3) var<uniform> frame: Frame;

@ray_generation
fn primary(launch: Launch) {
  let pixel = launch.id.xy + vec2u(frame.left, 0);
  seedRandom(pixel, frame.index);
  let color = follow(cameraRay(camera, vec2f(pixel) + random2(), textureDimensions(image)));

  let isDivider = frame.left > 0 && launch.id.x == 0;
  textureStore(image, pixel, vec4f(select(color, vec3f(1), isDivider), 1));
}
