import type { ModelSource } from '@raylab/scene';

// A build renames the files that it copies, so the OBJ could not find its MTL by name alone.
const urls = new Map([
  ['pergola.obj', new URL('./pergola.obj', import.meta.url)],
  ['pergola.mtl', new URL('./pergola.mtl', import.meta.url)],
]);

/** A pergola and a few shapes, for `loadModel`. `make-pergola.ts` writes its files. */
export const pergola: ModelSource = {
  name: 'pergola.obj',
  async read(path, { signal }) {
    const url = urls.get(path);
    const response = url && (await fetch(url, { signal }));
    return response?.ok ? new Uint8Array(await response.arrayBuffer()) : undefined;
  },
};
