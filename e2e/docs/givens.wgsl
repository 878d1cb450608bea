// What a WGSL block of statements in the docs may use without declaring it, besides the names of `sceneShader`.
@group(0) @binding(0) var scene: acceleration_structure;

@ray_generation
fn givenRayGeneration() {
  var color: vec3f;
  traceRay(scene, RayDesc(), SbtIndex(), &color);
}

@closest_hit
fn givenClosestHit(launch: Launch, ray: RayDesc, hit: RayIntersection) {
  let position = ray.origin + hit.t * ray.dir;
  let normal = vec3f(0, 1, 0);
  let sun = vec3f(0, 9, 0);
  let index = 0u;
  var shadow: f32;
  var data: f32;
  {
    // The block goes here.
  }
}
