export type Targets = Record<keyof typeof FORMATS, GPUTexture>;

export const FORMATS = {
  depth: 'depth32float',
  positions: 'rgba32float',
  normals: 'rgba16float',
  openness: 'r32float',
} as const;

/** Gives the textures that lie between the passes, and makes them anew when the picture's size changes. */
export function targetsOn(
  device: GPUDevice,
  own: (texture: GPUTexture) => GPUTexture,
): (size: [number, number]) => Targets {
  let targets: Targets | undefined;
  return (size) => {
    if (targets?.depth.width === size[0] && targets.depth.height === size[1]) return targets;
    for (const texture of Object.values(targets ?? {})) texture.destroy();

    const { RENDER_ATTACHMENT, STORAGE_BINDING, TEXTURE_BINDING } = GPUTextureUsage;
    const create = (label: keyof Targets, usage: number): GPUTexture =>
      own(device.createTexture({ label, size, format: FORMATS[label], usage: usage | TEXTURE_BINDING }));
    targets = {
      depth: create('depth', RENDER_ATTACHMENT),
      positions: create('positions', RENDER_ATTACHMENT),
      normals: create('normals', RENDER_ATTACHMENT),
      openness: create('openness', STORAGE_BINDING),
    };
    return targets;
  };
}
