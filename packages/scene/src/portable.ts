// `@raylab/scene/importers`: all that needs neither a GPU nor a bundler.
export { sceneBounds } from './bounds.ts';
export { composeScene, type Placement } from './compose.ts';
export { createMaterial } from './material.ts';
export { box, cylinder, knot, plane, sphere, torus } from './primitives/shapes.ts';
export { surface } from './primitives/surface.ts';
export { countTriangles, createScene } from './scene.ts';
export type * from './types.ts';

export type { Importer, ImportJob } from './importers/importer.ts';
export { loadModel, type LoadOptions } from './importers/load-model.ts';
export { registerImporter, supportedExtensions } from './importers/registry.ts';
export { fromDrop, fromFiles } from './importers/sources/files.ts';
export type { ModelSource, ReadRequest } from './importers/sources/source.ts';
