// The one traversal, behind both traceRay and ray queries. It walks the TLAS and each BLAS with one stack, and can
// pause at a candidate and go on later.

// STACK_BUDGET in layout.ts, plus the two markers. Builders see to it that this is enough.
const STACK_SIZE = 72;

// Markers on the stack. They read as leaves, so the loop over nodes need not test for them.
const FINISHED = 0xffffffffu;
const LEAVE_INSTANCE = 0xfffffffeu;

const NO_INSTANCE = 0xffffffffu;

// The ray as the structure being walked sees it.
struct Space {
  structure: u32,
  instance: u32,
  instance_flags: u32,
  origin: vec3f,
  inverse_dir: vec3f,
  shear: Shear,
}

struct ray_query {
  ray: RayDesc,
  tlas: u32,
  space: Space,
  candidate: Hit,
  candidate_is_opaque: bool,
  // Its t is the ray's current end, even before there is a hit.
  committed: Hit,
  // The child to visit next; the others wait on the stack.
  next: u32,
  height: u32,
  stack: array<u32, STACK_SIZE>,
}

fn worldSpace(ray: RayDesc, tlas: u32) -> Space {
  return Space(tlas, NO_INSTANCE, 0, ray.origin, safeInverse(ray.dir), Shear());
}

fn objectSpace(world_ray: RayDesc, address: u32, instance: Instance) -> Space {
  let ray = toObjectSpace(world_ray, address);
  let flags = instance.sbt_offset_and_flags;
  return Space(instance.blas, address, flags, ray.origin, safeInverse(ray.dir), shearAlong(ray.dir));
}

fn startTraversal(query: ptr<function, ray_query>, scene: acceleration_structure, ray: RayDesc) {
  (*query).ray = ray;
  (*query).tlas = scene.address;
  (*query).space = worldSpace(ray, scene.address);
  (*query).candidate = Hit();
  (*query).committed = Hit();
  (*query).committed.t = min(ray.tmax, FAR);
  (*query).next = select(FINISHED, scene.root, isValidRay(ray));
  (*query).height = 1;
  (*query).stack[0] = FINISHED;
}

fn commit(query: ptr<function, ray_query>, hit: Hit) {
  (*query).committed = hit;
  if hasAny((*query).ray.flags, RAY_FLAG_TERMINATE_ON_FIRST_HIT) {
    (*query).next = FINISHED;
  }
}

fn isVisible(instance: Instance, ray: RayDesc, pauses: bool) -> bool {
  let of_aabbs = hasAny(instance.sbt_offset_and_flags, INSTANCE_OF_AABBS);
  // Only a shader can find a hit inside an AABB.
  let skips_aabbs = !pauses | hasAny(ray.flags, RAY_FLAG_SKIP_AABBS);
  let skipped = select(hasAny(ray.flags, RAY_FLAG_SKIP_TRIANGLES), skips_aabbs, of_aabbs);
  return hasAny(instance.custom_index_and_mask, ray.cull_mask << 24) & !skipped;
}

// The ray overrules the instance, which overrules the geometry.
fn isOpaque(ray_flags: u32, instance_flags: u32, geometry_flags: u32) -> bool {
  let by_geometry = hasAny(geometry_flags, GEOMETRY_OPAQUE) & !hasAny(instance_flags, INSTANCE_FORCE_NO_OPAQUE);
  let by_instance = by_geometry | hasAny(instance_flags, INSTANCE_FORCE_OPAQUE);
  return (by_instance & !hasAny(ray_flags, RAY_FLAG_FORCE_NO_OPAQUE)) | hasAny(ray_flags, RAY_FLAG_FORCE_OPAQUE);
}

fn cullsOpacity(ray_flags: u32, opaque: bool) -> bool {
  return hasAny(ray_flags, select(RAY_FLAG_CULL_NO_OPAQUE, RAY_FLAG_CULL_OPAQUE, opaque));
}

fn cullsFace(ray_flags: u32, instance_flags: u32, front_face: bool) -> bool {
  let culled = hasAny(ray_flags, select(RAY_FLAG_CULL_BACK_FACING, RAY_FLAG_CULL_FRONT_FACING, front_face));
  return culled & !hasAny(instance_flags, INSTANCE_CULL_DISABLE);
}

struct Children {
  entry: vec4f,
  child: vec4u,
}

fn reorder(children: Children, entry: vec4f, child: vec4u, swaps: vec4<bool>) -> Children {
  return Children(select(children.entry, entry, swaps), select(children.child, child, swaps));
}

// A sorting network of five comparisons. Missed children end up last.
fn nearestFirst(a: Children) -> Children {
  let b = reorder(a, a.entry.zwxy, a.child.zwxy, (a.entry.zw < a.entry.xy).xyxy);
  let c = reorder(b, b.entry.yxwz, b.child.yxwz, (b.entry.yw < b.entry.xz).xxyy);
  return reorder(c, c.entry.xzyw, c.child.xzyw, vec4(c.entry.z < c.entry.y));
}

// Goes on until a candidate needs a shader's verdict (true) or the ray is finished (false). Where no shader could
// give one, the caller passes a constant false for `pauses`, and the compiler drops that half.
fn advance(query: ptr<function, ray_query>, pauses: bool) -> bool {
  // Copies, because a compiler may keep all of a struct that holds an array out of registers.
  let ray = (*query).ray;
  var space = (*query).space;
  var committed = (*query).committed;
  var next = (*query).next;
  var height = (*query).height;
  var paused = false;

  while (next != FINISHED) & !paused {
    // Nodes have a loop of their own, so that rays running in lockstep test their triangles together.
    while isNode(next) {
      let node = loadNode(space.structure + next);
      let entry = enterChildren(node, space.origin, space.inverse_dir, ray.tmin, committed.t);
      let sorted = nearestFirst(Children(entry, node.children));
      if sorted.entry.y < MISSED {
        if sorted.entry.z < MISSED {
          if sorted.entry.w < MISSED {
            (*query).stack[height] = sorted.child.w;
            height++;
          }
          (*query).stack[height] = sorted.child.z;
          height++;
        }
        (*query).stack[height] = sorted.child.y;
        height++;
      }
      next = sorted.child.x;
      if sorted.entry.x == MISSED {
        height--;
        next = (*query).stack[height];
      }
    }
    if next == FINISHED {
      break;
    }

    var pops = true;
    if next == LEAVE_INSTANCE {
      space = worldSpace(ray, (*query).tlas);
    } else if space.instance == NO_INSTANCE {
      // A TLAS leaf holds one instance, or none.
      let address = space.structure + heap[space.structure + (next & ADDRESS_MASK)].x;
      let instance = loadInstance(address);
      if hasPrimitives(next) & isVisible(instance, ray, pauses) {
        // If nothing waits in the TLAS, there is no need to come back.
        (*query).stack[height] = LEAVE_INSTANCE;
        height += u32(height > 1);
        space = objectSpace(ray, address, instance);
        next = instance.root;
        pops = false;
      }
    } else {
      while pops & hasPrimitives(next) {
        let primitive = space.structure + (next & ADDRESS_MASK);
        next = withoutFirstPrimitive(next);
        let points = space.structure + heap[primitive].xyz;
        let first = heap[points.x];
        let v0 = bitcast<vec3f>(first.xyz);
        let v1 = loadPoint(points.y);

        if pauses & hasAny(space.instance_flags, INSTANCE_OF_AABBS) {
          let opaque = isOpaque(ray.flags, space.instance_flags, first.w);
          let box = Box(v0 - space.origin, v1 - space.origin);
          if crossesBox(box, space.inverse_dir, ray.tmin, committed.t) & !cullsOpacity(ray.flags, opaque) {
            (*query).candidate = Hit(RAY_QUERY_INTERSECTION_AABB, 0, committed.t, vec2f(), space.instance, primitive);
            (*query).candidate_is_opaque = opaque;
            paused = true;
            pops = false;
          }
          continue;
        }

        let triangle = intersectTriangle(v0, v1, loadPoint(points.z), space.origin, space.shear);
        if triangle.found & (ray.tmin < triangle.t) & (triangle.t < committed.t) {
          let opaque = isOpaque(ray.flags, space.instance_flags, first.w);
          let front_face = triangle.front_face != hasAny(space.instance_flags, INSTANCE_FLIP_FACING);
          if !(cullsOpacity(ray.flags, opaque) | cullsFace(ray.flags, space.instance_flags, front_face)) {
            let hit_kind = select(HIT_KIND_BACK_FACING_TRIANGLE, HIT_KIND_FRONT_FACING_TRIANGLE, front_face);
            let hit = Hit(RAY_QUERY_INTERSECTION_TRIANGLE, hit_kind, triangle.t, triangle.barycentrics, space.instance, primitive);
            if pauses & !opaque {
              (*query).candidate = hit;
              (*query).candidate_is_opaque = false;
              paused = true;
              pops = false;
            } else {
              committed = hit;
              if hasAny(ray.flags, RAY_FLAG_TERMINATE_ON_FIRST_HIT) {
                next = FINISHED;
                pops = false;
              }
            }
          }
        }
      }
    }
    if pops {
      height--;
      next = (*query).stack[height];
    }
  }

  (*query).space = space;
  (*query).committed = committed;
  (*query).next = next;
  (*query).height = height;
  return paused;
}
