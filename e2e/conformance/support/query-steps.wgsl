// Makes the query calls that a list names, on one of two queries, and puts what they return.

@group(0) @binding(2) var<storage> steps: array<Step>;

struct Step {
  call: u32,
  on_second: u32,
  argument: f32,
}

fn perform(query: ptr<function, ray_query>, step: Step) {
  var ray = DOWN;
  ray.flags = u32(step.argument);
  let candidate = rayQueryGetCandidateIntersection(query);
  let committed = rayQueryGetCommittedIntersection(query);
  switch step.call {
    case 0: { rayQueryInitialize(query, scene, ray); }
    case 1: { put(f32(rayQueryProceed(query))); }
    case 2: { rayQueryConfirmIntersection(query); }
    case 3: { rayQueryGenerateIntersection(query, step.argument); }
    case 4: { rayQueryTerminate(query); }
    case 5: { put(f32(candidate.kind)); }
    case 6: { put(f32(committed.kind)); put(committed.t); }
    case 7: { put(f32(rayQueryCandidateIsOpaque(query))); }
    default: {
      put(candidate.t);
      put(candidate.barycentrics.x);
      put(f32(candidate.front_face));
      put(getCandidateHitVertexPositions(query)[1].x);
    }
  }
}

@ray_generation
fn main() {
  var first: ray_query;
  var second: ray_query;
  for (var i = 0u; i < arrayLength(&steps); i++) {
    if steps[i].on_second == 0 {
      perform(&first, steps[i]);
    } else {
      perform(&second, steps[i]);
    }
  }
}
