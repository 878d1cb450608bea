// A pipeline whose shaders do as their records say and write down all that they see.

struct Calls {
  closest_hit: f32,
  miss: f32,
  any_hit: f32,
}

@ray_generation
fn probe(launch: Launch) {
  let index = launch.id.x;
  var calls: Calls;
  traceRay(scene, rayAt(index), rays[index].sbt, &calls);
  outcomes[index].calls += vec4f(calls.closest_hit, calls.miss, calls.any_hit, 0);
}

@miss
fn onMiss(launch: Launch, @payload calls: ptr<function, Calls>, ray: RayDesc, @record tag: f32) {
  (*calls).miss += 1;
  outcomes[launch.id.x].seen = see(tag, RayIntersection(), ray, RayDesc(), vec2f());
}

@closest_hit
fn onHit(
  launch: Launch,
  @payload calls: ptr<function, Calls>,
  hit: RayIntersection,
  ray: RayDesc,
  @object_space object_ray: RayDesc,
  @attributes attributes: vec2f,
  @record script: Script,
) {
  (*calls).closest_hit += 1;
  let outcome = &outcomes[launch.id.x];
  (*outcome).seen = see(script.tag, hit, ray, object_ray, attributes);
  (*outcome).object_to_world = hit.object_to_world;
  (*outcome).world_to_object = hit.world_to_object;
  if hit.kind == RAY_QUERY_INTERSECTION_TRIANGLE {
    let vertices = getHitVertexPositions(hit);
    (*outcome).vertices = mat3x3f(vertices[0], vertices[1], vertices[2]);
  }
}

@any_hit
fn onCandidate(
  @record script: Script,
  @attributes attributes: vec2f,
  @object_space object_ray: RayDesc,
  ray: RayDesc,
  hit: RayIntersection,
  @payload calls: ptr<function, Calls>,
  launch: Launch,
) -> u32 {
  (*calls).any_hit += 1;
  outcomes[launch.id.x].any_hit = see(script.tag, hit, ray, object_ray, attributes);
  return verdictOf(script, hit);
}

@intersection
fn onBox(launch: Launch, hit: RayIntersection, ray: RayDesc, @object_space object_ray: RayDesc, @record script: Script) {
  let outcome = &outcomes[launch.id.x];
  (*outcome).calls.w += 1;
  (*outcome).intersection = see(script.tag, hit, ray, object_ray, vec2f());
  var offers = offersOf(script, hit.primitive_index, object_ray.origin, object_ray.dir);
  var returned: vec4f;
  for (var i = 0u; i < offers.count; i++) {
    var attributes = vec2f(f32(i), offers.t[i]);
    let accepted = reportIntersection(offers.t[i], i, &attributes);
    returned[i] = f32(accepted);
    attributes = vec2f(-1);
  }
  (*outcome).returned = returned;
}
