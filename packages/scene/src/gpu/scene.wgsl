// The buffers that uploadScene() fills, and how a hit shader reads them. layout.ts is the writer.

// #region layout
struct Vertex {
  position: vec3f,
  tangent: u32, // XYZW, 8 signed bits each; 0 if the model has none
  normal: vec3f,
  uv: vec2f,
  color: vec2u, // RGBA, 16 bits each
}

struct Material {
  baseColor: vec3f,
  opacity: f32,
  emission: vec3f,
  alphaCutoff: f32,
  metallic: f32,
  roughness: f32,
  transmission: f32,
  ior: f32,
  alphaMode: u32, // 0 opaque, 1 mask, 2 blend
  doubleSided: u32,
  index: u32, // in scene.materials
}

struct Geometry {
  firstIndex: u32, // in sceneIndices
  material: Material,
}

@group(1) @binding(0) var<storage> sceneVertices: array<Vertex>;
@group(1) @binding(1) var<storage> sceneIndices: array<u32>;
@group(1) @binding(2) var<storage> sceneGeometries: array<Geometry>;
// #endregion layout

const ALPHA_OPAQUE = 0u;
const ALPHA_MASK = 1u;
const ALPHA_BLEND = 2u;

struct HitVertex {
  position: vec3f,
  normal: vec3f,
  uv: vec2f,
  color: vec4f,
}

// An instance's custom index says where its geometries begin.
fn getHitGeometry(hit: RayIntersection) -> Geometry {
  return sceneGeometries[hit.instance_custom_data + hit.geometry_index];
}

fn getHitMaterial(hit: RayIntersection) -> Material {
  return getHitGeometry(hit).material;
}

// Corner 0, 1 or 2 of the triangle, in object space.
fn getHitCorner(hit: RayIntersection, corner: u32) -> Vertex {
  return sceneVertices[sceneIndices[getHitGeometry(hit).firstIndex + 3 * hit.primitive_index + corner]];
}

// The triangle's three vertices, blended for the point that was hit and moved to world space.
fn getHitVertex(hit: RayIntersection) -> HitVertex {
  let a = getHitCorner(hit, 0);
  let b = getHitCorner(hit, 1);
  let c = getHitCorner(hit, 2);
  let weights = vec3f(1 - hit.barycentrics.x - hit.barycentrics.y, hit.barycentrics);

  let position = mat3x3f(a.position, b.position, c.position) * weights;
  let normal = mat3x3f(a.normal, b.normal, c.normal) * weights;
  return HitVertex(
    hit.object_to_world * vec4f(position, 1),
    // Normals go by the inverse transpose, and a vector on the left multiplies by the transpose.
    normalize((normal * hit.world_to_object).xyz),
    mat3x2f(a.uv, b.uv, c.uv) * weights,
    mat3x4f(getVertexColor(a), getVertexColor(b), getVertexColor(c)) * weights,
  );
}

fn getVertexColor(corner: Vertex) -> vec4f {
  return vec4f(unpack2x16unorm(corner.color.x), unpack2x16unorm(corner.color.y));
}
