import type { Stage } from '@raylab/core/inspect';
import type { LaunchCounts } from '../capture/report.ts';
import { svg } from '../ui/dom.ts';
import { count, counted } from '../ui/format.ts';
import { STAGE_NAMES } from './stages.ts';

const [WIDTH, HEIGHT] = [132, 44];
const CORNERS: Record<Stage | 'traversal', [x: number, y: number]> = {
  ray_generation: [2, 36],
  traversal: [272, 36],
  closest_hit: [542, 6],
  miss: [542, 66],
  intersection: [182, 128],
  any_hit: [362, 128],
  callable: [2, 128],
};
const ARROWS: [path: string, label: string, x: number, y: number][] = [
  ['M134 58H270', 'traceRay', 202, 51],
  ['M404 52H472V28H540', 'hit', 506, 21],
  ['M404 64H472V88H540', 'no hit', 506, 81],
  ['M310 80V104H248V126', 'AABB', 278, 98],
  ['M366 80V104H428V126', 'not opaque', 402, 98],
  ['M314 150H360', 'report', 336, 143],
  ['M68 80V126', 'executeCallable', 116, 106],
];

/** The stages, with how often each ran. */
export function renderFlowchart({ shaders, rays }: LaunchCounts): SVGElement {
  const boxes = Object.entries(CORNERS).map(([name, [x, y]]) => {
    const own = shaders.filter(({ stage }) => stage === name);
    const runs = own.reduce((sum, { invocations }) => sum + invocations, 0);
    const [title, note, isUsed] =
      name === 'traversal'
        ? [
            'Traversal',
            counted(
              rays.reduce((sum, row) => sum + row.rays, 0),
              'ray',
            ),
            rays.length > 0,
          ]
        : [STAGE_NAMES[name as Stage], own.length > 0 ? `${count(runs)} ×` : 'no shader', own.length > 0];
    return svg(
      'g',
      { class: `stage ${name}${isUsed ? '' : ' unused'}`, transform: `translate(${x} ${y})` },
      svg('rect', { width: WIDTH, height: HEIGHT, rx: 7 }),
      svg('text', { x: WIDTH / 2, y: 19, class: 'title' }, title),
      svg('text', { x: WIDTH / 2, y: 35 }, note),
    );
  });
  const arrows = ARROWS.flatMap(([d, label, x, y]) => [
    svg('path', { d, class: 'arrow', 'marker-end': 'url(#arrowhead)' }),
    svg('text', { x, y, class: 'remark' }, label),
  ]);
  const footnote = ['Closest-hit and miss may', 'trace and call too.'].map((line, i) =>
    svg('text', { x: 600, y: 146 + 14 * i, class: 'remark' }, line),
  );
  const arrowhead = svg(
    'marker',
    { id: 'arrowhead', markerWidth: 7, markerHeight: 7, refX: 6, refY: 3.5, orient: 'auto' },
    svg('path', { d: 'M0 0L7 3.5L0 7z' }),
  );
  const attributes = {
    class: 'flowchart',
    viewBox: '0 0 676 176',
    role: 'img',
    'aria-label': 'Flowchart of the stages',
  };
  return svg('svg', attributes, arrowhead, ...arrows, ...boxes, ...footnote);
}
