// The viewer is itself a ray tracer: it shows the very structure that the user's rays walk.

struct Lens {
  origin: vec3f,
  originRight: vec3f,
  originUp: vec3f,
  dir: vec3f,
  dirRight: vec3f,
  dirUp: vec3f,
}

struct View {
  flags: u32,
  mask: u32,
  wireframe: u32,
  // Whether marks are for the primitives of one BLAS, not for instances.
  marksPrimitives: u32,
  time: f32,
}

const HIDDEN = 1u;
const SELECTED = 2u;
const MISS = 0xffffffffu;

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var<uniform> lens: Lens;
@group(0) @binding(2) var<uniform> view: View;
@group(0) @binding(3) var<storage, read_write> pixels: array<Pixel>;
// For each instance a colour, or with an alpha of 0 the index of its geometries' colours, further on.
@group(0) @binding(4) var<storage> colors: array<u32>;
// A byte for each instance or primitive.
@group(0) @binding(5) var<storage> marks: array<u32>;
@group(0) @binding(6) var<storage> firstItems: array<u32>;

fn isMarked(hit: RayIntersection, mark: u32) -> bool {
  var item = hit.instance_index;
  if view.marksPrimitives != 0 {
    item = firstItems[hit.geometry_index] + hit.primitive_index;
  }
  return ((marks[item / 4] >> (8 * (item % 4))) & mark) != 0;
}

// Only an intersection shader knows what is in an AABB, so the viewer shows the box.
fn enterBox(hit: RayIntersection, ray: RayDesc) -> f32 {
  let corners = getHitVertexPositions(hit);
  let origin = hit.world_to_object * vec4f(ray.origin, 1);
  let dir = hit.world_to_object * vec4f(ray.dir, 0);
  let inverse = 1 / select(dir, vec3f(1e-20), abs(dir) < vec3f(1e-20));
  let near = min((corners[0] - origin) * inverse, (corners[1] - origin) * inverse);
  let far = max((corners[0] - origin) * inverse, (corners[1] - origin) * inverse);
  let entry = max(near.x, max(near.y, near.z));
  return select(-1, entry, entry <= min(far.x, min(far.y, far.z)));
}

struct Face {
  normal: vec3f,
  // How far the hit is from the nearest edge, in the world.
  margin: f32,
}

fn triangleFace(hit: RayIntersection) -> Face {
  let corners = getHitVertexPositions(hit);
  let a = hit.object_to_world * vec4f(corners[1] - corners[0], 0);
  let b = hit.object_to_world * vec4f(corners[2] - corners[0], 0);
  let normal = cross(normalize(a), normalize(b));
  let heights = length(normal) * vec3f(length(a) * length(b) / distance(a, b), length(a), length(b));
  let margins = heights * vec3f(1 - hit.barycentrics.x - hit.barycentrics.y, hit.barycentrics);
  return Face(normalize(normal), min(margins.x, min(margins.y, margins.z)));
}

fn boxFace(hit: RayIntersection, position: vec3f) -> Face {
  let corners = getHitVertexPositions(hit);
  let inside = hit.world_to_object * vec4f(position, 1);
  let toWorld = hit.object_to_world;
  let scale = vec3f(length(toWorld[0]), length(toWorld[1]), length(toWorld[2]));
  let margins = min(abs(inside - corners[0]), abs(inside - corners[1])) * scale;
  let onFace = margins == vec3f(min(margins.x, min(margins.y, margins.z)));
  let others = select(margins, vec3f(1e30), onFace);
  return Face(normalize((vec3f(onFace) * hit.world_to_object).xyz), min(others.x, min(others.y, others.z)));
}

fn shade(hit: RayIntersection, ray: RayDesc, height: f32) -> vec3f {
  var packed = colors[hit.instance_index];
  if packed >> 24 == 0 {
    packed = colors[packed + hit.geometry_index];
  }
  var color = unpack4x8unorm(packed).rgb;
  if isMarked(hit, SELECTED) {
    color = mix(color, vec3f(1, 0.85, 0.1), 0.8);
  }

  var face = boxFace(hit, ray.origin + hit.t * ray.dir);
  if hit.kind == RAY_QUERY_INTERSECTION_TRIANGLE {
    face = triangleFace(hit);
  }
  let facing = dot(face.normal, normalize(ray.dir));
  let toLamp = normalize(0.9 * normalize(lens.dirUp + lens.originUp) - 0.45 * normalize(lens.dirRight + lens.originRight) - lens.dir);
  color *= 0.45 + 0.6 * saturate(dot(-sign(facing) * face.normal, toLamp));

  let pixelSize = 2 * length(lens.originUp + hit.t * lens.dirUp) / height;
  let edge = 1 - smoothstep(0.3, 1.0, face.margin * max(abs(facing), 0.4) / pixelSize);
  return color * (1 - 0.6 * edge * f32(view.wireframe));
}

@ray_generation
fn look(launch: Launch) {
  let screen = (2 * (vec2f(launch.id.xy) + 0.5) / vec2f(launch.size.xy) - 1) * vec2f(1, -1);
  let origin = lens.origin + screen.x * lens.originRight + screen.y * lens.originUp;
  let dir = lens.dir + screen.x * lens.dirRight + screen.y * lens.dirUp;
  let ray = RayDesc(view.flags, view.mask, 0, 1e30, origin, dir);

  var query: ray_query;
  rayQueryInitializeMotion(&query, scene, ray, view.time);
  while rayQueryProceed(&query) {
    let candidate = rayQueryGetCandidateIntersection(&query);
    if isMarked(candidate, HIDDEN) {
      continue;
    }
    if candidate.kind == RAY_QUERY_INTERSECTION_TRIANGLE {
      rayQueryConfirmIntersection(&query);
    } else {
      rayQueryGenerateIntersection(&query, enterBox(candidate, ray));
    }
  }

  let hit = rayQueryGetCommittedIntersection(&query);
  var pixel = Pixel(0, 1e30, MISS, MISS, MISS);
  if hit.kind != RAY_QUERY_INTERSECTION_NONE {
    let color = pack4x8unorm(vec4f(shade(hit, ray, f32(launch.size.y)), 1));
    pixel = Pixel(color, hit.t, hit.instance_index, hit.geometry_index, hit.primitive_index);
  }
  pixels[launch.id.y * launch.size.x + launch.id.x] = pixel;
}
