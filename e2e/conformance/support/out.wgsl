// For cases with shaders of their own and one invocation: put() adds to the list that launch() returns.

struct Output {
  count: u32,
  values: array<f32>,
}

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var<storage, read_write> output: Output;

// The ray that `layers` and `slab` are made for.
const DOWN = RayDesc(RAY_FLAG_NONE, 0xff, 0, 100, vec3f(0.25, 0.25, 0), vec3f(0, 0, -1));

fn put(value: f32) {
  output.values[output.count] = value;
  output.count++;
}
