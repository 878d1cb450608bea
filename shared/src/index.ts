export { direction } from './camera/direction.ts';
export { choice, color, slider, toggle } from './settings/kinds.ts';
export { runSample } from './shell/run-sample.ts';
export type { Frame, PicturePointer, Sample, SampleOptions } from './shell/types.ts';
