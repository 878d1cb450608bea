import draco from 'draco3dgltf';

export function createDracoDecoder(): Promise<unknown> {
  return draco.createDecoderModule();
}
