import type { TimelineEntry } from '../capture/timeline.ts';
import { div, element, plainTable, span, styled, type Child } from '../ui/dom.ts';
import { milliseconds } from '../ui/format.ts';

export function renderTimeline(entries: TimelineEntry[], hasTimestamps: boolean): Child[] {
  const end = Math.max(1e-6, ...entries.map(({ startMs = 0, gpuMs = 0 }) => startMs + gpuMs));
  const rows = entries.map(({ kind, name, startMs = 0, gpuMs, wallMs }) => {
    const place = { left: `${(100 * startMs) / end}%`, width: `${(100 * (gpuMs ?? 0)) / end}%` };
    const untimed = wallMs === undefined ? 'not timed' : `${milliseconds(wallMs)} by the page's clock`;
    return [
      span(`badge ${kind}`, kind),
      name,
      gpuMs === undefined ? span('muted', untimed) : milliseconds(gpuMs),
      div('track', gpuMs !== undefined && styled(div(kind), place)),
    ];
  });
  const note = hasTimestamps
    ? 'Browsers round timestamps, often to 0.1 ms.'
    : 'This adapter has no timestamp queries, so only the order is known.';
  return [
    rows.length > 0 && plainTable('Timeline', ['Work', 'Of', '#GPU time', 'When'], rows),
    element('p.muted', {}, rows.length > 0 ? note : 'The latest frame has no build, refit or trace.'),
  ];
}
