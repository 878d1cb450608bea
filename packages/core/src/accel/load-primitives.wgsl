// Makes one geometry's primitives on the GPU, as writePrimitives in soup.ts does on the CPU.

struct Source {
  address: u32,
  count: u32,
  first_point: u32,
  point_count: u32,
  is_aabbs: u32,
  // 16, 32, or 0 for no indices.
  index_bits: u32,
}

@group(0) @binding(1) var<uniform> source: Source;
@group(0) @binding(2) var<storage> indices: array<u32>;

fn indexAt(at: u32) -> u32 {
  switch source.index_bits {
    case 16u: { return (indices[at / 2] >> (16 * (at % 2))) & 0xffff; }
    case 32u: { return indices[at]; }
    default: { return at; }
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn loadPrimitives(@builtin(global_invocation_id) id: vec3u) {
  let primitive = itemIndex(id);
  if primitive >= source.count {
    return;
  }
  var points = 2 * primitive + vec3u(0, 1, 1);
  if source.is_aabbs == 0 {
    points = vec3u(indexAt(3 * primitive), indexAt(3 * primitive + 1), indexAt(3 * primitive + 2));
  }
  // The host cannot check indices that it never sees. A triangle with a bad one shrinks to a point.
  if any(points >= vec3u(source.point_count)) {
    points = vec3u(0);
  }
  heap[source.address + primitive] = vec4u(source.first_point + points, primitive);
}
