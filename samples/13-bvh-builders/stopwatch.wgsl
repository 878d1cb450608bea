struct Probe { escaped: u32 }

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var<storage, read_write> results: array<u32>;

// A ray from a random direction, through a random point of the wheel's disc. Each launch has the same rays.
@ray_generation
fn probe(launch: Launch) {
  seedRandom(launch.id.xy, 0);
  let aim = vec3f(0, 3.7, 0) + vec3f(3, 3, 0) * randomDirection();
  let dir = randomDirection();
  let ray = RayDesc(RAY_FLAG_SKIP_CLOSEST_HIT_SHADER, 0x01, 0.0, 1e30, aim - 10 * dir, dir);
  var result: Probe;
  traceRay(scene, ray, SbtIndex(0, 0, 0), &result);
  // A compiler may drop a trace whose result goes nowhere.
  results[launch.id.x % arrayLength(&results)] = result.escaped;
}

@miss
fn escape(@payload result: ptr<function, Probe>) {
  (*result).escaped = 1;
}
