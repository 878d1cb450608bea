export { sceneShader, uploadScene, type UploadedScene, type UploadOptions } from './gpu/upload.ts';
export { uploadMaterialTextures, type MaterialTextures } from './textures/materials.ts';
export {
  texturesShader,
  uploadTextures,
  WRAP_MODES,
  type TextureIndex,
  type TextureOptions,
  type TextureRequest,
  type UploadedTextures,
} from './textures/upload.ts';
export * from './portable.ts';
