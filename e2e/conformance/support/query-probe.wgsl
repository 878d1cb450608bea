// What probe.wgsl does, by a ray query. A buffer stands in for the SBT.

@group(0) @binding(4) var<storage> scripts: array<Script>;

fn scriptOf(hit: RayIntersection, sbt: SbtIndex) -> Script {
  return scripts[hit.sbt_record_offset + hit.geometry_index * sbt.stride + sbt.offset];
}

fn runQuery(index: u32) {
  let ray = rayAt(index);
  var outcome: Outcome;
  var query: ray_query;
  var ends = false;
  rayQueryInitialize(&query, scene, ray);
  while rayQueryProceed(&query) {
    var candidate = rayQueryGetCandidateIntersection(&query);
    let script = scriptOf(candidate, rays[index].sbt);
    if candidate.kind == RAY_QUERY_INTERSECTION_TRIANGLE {
      outcome.calls.z += 1;
      let verdict = verdictOf(script, candidate);
      if verdict != ANY_HIT_IGNORE {
        rayQueryConfirmIntersection(&query);
      }
      ends = verdict == ANY_HIT_TERMINATE;
    } else {
      outcome.calls.w += 1;
      let to_object = candidate.world_to_object;
      var offers = offersOf(script, candidate.primitive_index, to_object * vec4f(ray.origin, 1), to_object * vec4f(ray.dir, 0));
      for (var i = 0u; i < offers.count && !ends; i++) {
        candidate.hit_kind = i;
        let verdict = select(verdictOf(script, candidate), ANY_HIT_ACCEPT, rayQueryCandidateIsOpaque(&query));
        let t = offers.t[i];
        if verdict != ANY_HIT_IGNORE && ray.tmin <= t && t <= rayQueryGetCommittedIntersection(&query).t {
          rayQueryGenerateIntersection(&query, t);
          ends = verdict == ANY_HIT_TERMINATE;
        }
      }
    }
    if ends {
      rayQueryTerminate(&query);
    }
  }

  let hit = rayQueryGetCommittedIntersection(&query);
  let found = hit.kind != RAY_QUERY_INTERSECTION_NONE;
  outcome.calls.x = f32(found);
  outcome.calls.y = f32(!found);
  outcome.seen = see(scriptOf(hit, rays[index].sbt).tag, hit, ray, RayDesc(), vec2f());
  outcome.object_to_world = hit.object_to_world;
  outcome.world_to_object = hit.world_to_object;
  if hit.kind == RAY_QUERY_INTERSECTION_TRIANGLE {
    let vertices = getCommittedHitVertexPositions(&query);
    outcome.vertices = mat3x3f(vertices[0], vertices[1], vertices[2]);
  }
  outcomes[index] = outcome;
}
