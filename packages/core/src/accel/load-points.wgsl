// Copies one geometry's vertices or boxes from the user's buffer into the heap, as writePoints in soup.ts does
// from an array.

struct Source {
  transform: mat4x4f,
  has_transform: u32,
  is_aabbs: u32,
  address: u32,
  geometry_word: u32,
  // In floats.
  offset: u32,
  stride: u32,
  count: u32,
}

@group(0) @binding(1) var<uniform> source: Source;
@group(0) @binding(2) var<storage> data: array<u32>;

fn read(at: u32) -> vec3f {
  return bitcast<vec3f>(vec3u(data[at], data[at + 1], data[at + 2]));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn loadPoints(@builtin(global_invocation_id) id: vec3u) {
  let index = itemIndex(id);
  if index >= source.count {
    return;
  }
  let at = source.offset + index * source.stride;
  var point = read(at);
  if source.is_aabbs == 0 {
    if source.has_transform != 0 && isFinite(point) {
      point = (source.transform * vec4f(point, 1)).xyz;
    }
    storePoint(source.address + index, point, source.geometry_word);
  } else {
    var high = read(at + 3);
    if isFinite(point) && any(point > high) {
      point = (point + high) / 2;
      high = point;
    }
    storePoint(source.address + 2 * index, point, source.geometry_word);
    storePoint(source.address + 2 * index + 1, high, source.geometry_word);
  }
}
