// What scene.wgsl finds for a pixel. present.wgsl draws it, and a click reads it back.
struct Pixel {
  color: u32,
  depth: f32,
  instance: u32,
  geometry: u32,
  primitive: u32,
}
