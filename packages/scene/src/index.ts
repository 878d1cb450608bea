export { sceneShader, uploadScene, type UploadedScene, type UploadOptions } from './gpu/upload.ts';
export * from './portable.ts';
