import type { Stage } from '@raylab/core/inspect';
import { span } from '../ui/dom.ts';

export const STAGE_NAMES: Record<Stage, string> = {
  ray_generation: 'Ray generation',
  intersection: 'Intersection',
  any_hit: 'Any-hit',
  closest_hit: 'Closest-hit',
  miss: 'Miss',
  callable: 'Callable',
};

/** The style sheet gives each stage a colour of its own, the same in every pane. */
export function stageBadge(stage: Stage): HTMLElement {
  return span(`badge ${stage}`, STAGE_NAMES[stage]);
}
