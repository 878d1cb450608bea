import wasmUrl from 'draco3dgltf/draco_decoder_gltf.wasm?url';
// @ts-expect-error: the decoder by itself has no types. Despite its name, it also runs in browsers.
import createModule from 'draco3dgltf/draco_decoder_gltf_nodejs.js';

export function createDracoDecoder(): Promise<unknown> {
  return createModule({ locateFile: () => wasmUrl });
}
