// One trace and one call, whose arguments are data: each mistake is a value. Only one launch id makes it.

struct Plan {
  flags: u32,
  dir: vec3f,
  tmin: f32,
  sbt: vec3u,
  callable: u32,
}

struct Radiance { color: f32 }
struct Shadow { lit: f32 }

@group(0) @binding(2) var<uniform> plan: Plan;
@group(0) @binding(3) var<storage> origin_z: f32;

fn shoot(radiance: ptr<function, Radiance>) {
  let origin = vec3f(0.25, 0.25, origin_z);
  traceRay(scene, RayDesc(plan.flags, 0xff, plan.tmin, 100, origin, plan.dir), SbtIndex(plan.sbt.x, plan.sbt.y, plan.sbt.z), radiance);
}

@ray_generation
fn main(launch: Launch) {
  if all(launch.id == vec3u(3, 2, 1)) {
    var radiance = Radiance(-1);
    shoot(&radiance);
    executeCallable(plan.callable, &radiance);
    put(radiance.color);
  }
}

@miss fn sky(@payload radiance: ptr<function, Radiance>) { (*radiance).color = 0; }
@miss fn unblocked(@payload shadow: ptr<function, Shadow>) { (*shadow).lit = 77; }
@closest_hit fn shade(@payload radiance: ptr<function, Radiance>, hit: RayIntersection) { (*radiance).color = hit.t; }
@closest_hit fn reflect(@payload radiance: ptr<function, Radiance>) { (*radiance).color = 5; shoot(radiance); }
@closest_hit fn shadeNormal(@payload radiance: ptr<function, Radiance>, @attributes normal: vec3f) { (*radiance).color = 6; }
@any_hit fn filterShadow(@payload shadow: ptr<function, Shadow>) -> u32 { (*shadow).lit = 77; return ANY_HIT_IGNORE; }
@intersection fn report(@record kind: u32) { var id = 1u; _ = reportIntersection(2, kind, &id); }
@callable fn forever(@payload radiance: ptr<function, Radiance>) { (*radiance).color += 10; executeCallable(0, radiance); }
@callable fn darken(@payload shadow: ptr<function, Shadow>) { (*shadow).lit = 77; }
