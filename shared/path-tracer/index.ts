export { frameOptions, PIXEL_FILTERS, PROJECTIONS, STRATEGIES, type PathOptions } from './options.ts';
export { createSingleKernel, type Tracer } from './single-kernel.ts';
export { uploadPathScene, type Own, type PathScene } from './upload.ts';
