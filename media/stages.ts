import { cornellBox } from './cornell-box.ts';
import { showpiece } from './showpiece.ts';
import { furnace, lamps, plates } from './test-stages.ts';

/** The path tracers' scenes. All are built for one camera. */
export const STAGES = { showpiece, cornell: cornellBox, plates, lamps, furnace };
export const STAGE_NAMES = Object.keys(STAGES) as (keyof typeof STAGES)[];
export const STAGE_CAMERA = { eye: [0, 1, 4.9], target: [0, 1, 0], fov: 30 };
