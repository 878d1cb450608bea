export { Accumulator, type AccumulatorOptions } from './accumulator.ts';
export { TONE_MAPPINGS, type DisplayOptions, type ToneMapping } from './display.ts';
