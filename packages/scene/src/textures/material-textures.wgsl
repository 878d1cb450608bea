// Multiplies a material by its textures. materials.ts is the writer.

// For each material: where its uses begin, where they end, and the one that gives alpha, or 0. Then the uses.
@group(1) @binding(5) var sceneTextureUses: texture_2d<u32>;

const TEXTURE_BASE_COLOR = 0u;
const TEXTURE_OPACITY = 1u;
const TEXTURE_EMISSION = 2u;
const TEXTURE_METALLIC_ROUGHNESS = 3u;
const TEXTURE_METALLIC = 4u;
const TEXTURE_ROUGHNESS = 5u;
const TEXTURE_TRANSMISSION = 6u;
const TEXTURE_NORMAL = 7u;

const TEXTURE_USE_ENTRIES = 3u;

struct TextureUse {
  index: TextureIndex,
  role: u32,
  wrap: vec2u,
  transform: mat2x2f,
  offset: vec2f,
  normalScale: f32,
}

fn getTextureUse(entry: u32) -> TextureUse {
  let head = readTextureTable(sceneTextureUses, entry);
  let matrix = bitcast<vec4f>(readTextureTable(sceneTextureUses, entry + 1));
  let rest = bitcast<vec4f>(readTextureTable(sceneTextureUses, entry + 2));
  return TextureUse(TextureIndex(head.x), head.y, head.zw, mat2x2f(matrix.xy, matrix.zw), rest.xy, rest.z);
}

struct MaterialSample {
  material: Material,
  normal: vec3f, // along u, against v, and out of the surface
}

// One loop over just the textures that the material has keeps the shader small and plain materials quick.
fn sampleMaterial(plain: Material, uv: vec2f, uvFootprint: f32) -> MaterialSample {
  var material = plain;
  var normal = vec3f(0, 0, 1);
  let uses = readTextureTable(sceneTextureUses, plain.index);
  for (var entry = uses.x; entry < uses.y; entry += TEXTURE_USE_ENTRIES) {
    let used = getTextureUse(entry);
    let size = getTextureSize(used.index);
    let texelsAcross = uvFootprint * sqrt(size.x * size.y * abs(determinant(used.transform)));
    let texel = sampleTexture(used.index, used.transform * uv + used.offset, used.wrap, log2(max(texelsAcross, 1)));

    switch (used.role) {
      case TEXTURE_BASE_COLOR: {
        material.baseColor = plain.baseColor * texel.rgb;
        material.opacity = plain.opacity * texel.a;
      }
      case TEXTURE_OPACITY: { material.opacity = plain.opacity * texel.a; }
      case TEXTURE_EMISSION: { material.emission = plain.emission * texel.rgb; }
      case TEXTURE_METALLIC_ROUGHNESS: {
        material.metallic = plain.metallic * texel.b;
        material.roughness = plain.roughness * texel.g;
      }
      case TEXTURE_METALLIC: { material.metallic = plain.metallic * texel.r; }
      case TEXTURE_ROUGHNESS: { material.roughness = plain.roughness * texel.r; }
      case TEXTURE_TRANSMISSION: { material.transmission = plain.transmission * texel.r; }
      case TEXTURE_NORMAL, default: { normal = decodeNormalTexel(texel, used); }
    }
  }
  return MaterialSample(material, normal);
}

// The map's directions turn and flip with the image. Its green points up, while v runs down.
fn decodeNormalTexel(texel: vec4f, used: TextureUse) -> vec3f {
  let normal = 2 * texel.xyz - 1;
  let lean = normal.xy * vec2f(1, -1) * used.normalScale;
  let turned = lean * used.transform;
  return vec3f(turned * vec2f(1, -1) * length(lean) / max(length(turned), 1e-20), normal.z);
}

fn getTexturedMaterial(material: Material, uv: vec2f) -> Material {
  return sampleMaterial(material, uv, 0).material;
}

fn getTextureAlpha(material: Material, uv: vec2f) -> f32 {
  let entry = readTextureTable(sceneTextureUses, material.index).z;
  if (entry == 0) {
    return 1;
  }
  let used = getTextureUse(entry);
  return sampleMipLevel(getMipLevel(used.index, 0), used.transform * uv + used.offset, used.wrap).a;
}

fn applyHitTextures(hit: RayIntersection, plain: TexturedHit, footprint: f32) -> TexturedHit {
  let a = getHitCorner(hit, 0);
  let b = getHitCorner(hit, 1);
  let c = getHitCorner(hit, 2);
  let toWorld = mat3x3f(hit.object_to_world[0], hit.object_to_world[1], hit.object_to_world[2]);
  let edges = toWorld * mat2x3f(b.position - a.position, c.position - a.position);
  let uvEdges = mat2x2f(b.uv - a.uv, c.uv - a.uv);
  let uvArea = determinant(uvEdges);
  let uvPerUnit = sqrt(abs(uvArea) / max(length(cross(edges[0], edges[1])), 1e-30));
  let sampled = sampleMaterial(plain.material, plain.vertex.uv, footprint * uvPerUnit);

  // The image's right and up: by the model's tangents if it has them, else by the way that its UVs run.
  var vertex = plain.vertex;
  var right = sign(uvArea) * (edges * vec2f(uvEdges[1].y, -uvEdges[0].y));
  let up = sign(uvArea) * (edges * vec2f(uvEdges[1].x, -uvEdges[0].x));
  var handedness = sign(dot(cross(vertex.normal, right), up));
  if (a.tangent != 0) {
    let tangents = mat3x4f(unpack4x8snorm(a.tangent), unpack4x8snorm(b.tangent), unpack4x8snorm(c.tangent));
    let tangent = tangents * vec3f(1 - hit.barycentrics.x - hit.barycentrics.y, hit.barycentrics);
    right = toWorld * tangent.xyz;
    handedness = sign(tangent.w) * sign(determinant(toWorld));
  }

  let across = cross(vertex.normal, right);
  let bitangent = across / max(length(across), 1e-30);
  let bent = mat3x3f(cross(bitangent, vertex.normal), handedness * bitangent, vertex.normal) * sampled.normal;
  // A triangle whose UVs have no area gives no directions to lean in.
  if (length(across) > 0 && length(bent) > 0) {
    vertex.normal = normalize(bent);
  }
  return TexturedHit(sampled.material, vertex);
}
