@group(0) @binding(0) var image: texture_storage_2d<rgba32float, write>;
@group(0) @binding(1) var<uniform> red: f32;

const GREEN = 0.0;

@ray_generation
fn paint(launch: Launch) {
  textureStore(image, launch.id.xy, vec4f(red, GREEN, 0, 1));
}
