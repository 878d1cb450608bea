import type { Texture } from '@raylab/scene';

// Spelled out, so that a build finds and copies the files.
const urls = {
  tiles: new URL('./textures/tiles.png', import.meta.url),
  bricks: new URL('./textures/bricks.png', import.meta.url),
  brickNormals: new URL('./textures/brick-normals.png', import.meta.url),
  leaf: new URL('./textures/leaf.png', import.meta.url),
  boat: new URL('./textures/boat.png', import.meta.url),
};

/** One of the images that `make-textures.ts` writes. */
export async function loadTexture(name: keyof typeof urls): Promise<Texture> {
  const response = await fetch(urls[name]);
  if (!response.ok)
    throw new Error(`The texture "${name}" did not load (${response.status}). Reload the page.`);
  return { name, mimeType: 'image/png', bytes: new Uint8Array(await response.arrayBuffer()) };
}
