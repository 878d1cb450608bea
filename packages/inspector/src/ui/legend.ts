import { css, gradient } from './colors.ts';
import { span, styled } from './dom.ts';
import { real } from './format.ts';

export type Legend =
  { swatches: [name: string, color: number][] } | { map: Uint32Array; start: number; end: number };

const MAX_SWATCHES = 8;

export function swatch(color: string, name: string): HTMLElement {
  return span('key', styled(span('swatch'), { background: color }), name);
}

export function renderLegend(legend: Legend): HTMLElement[] {
  if ('map' in legend) {
    const ramp = styled(span('ramp'), { background: gradient(legend.map) });
    return [span('key', real(legend.start), ramp, real(legend.end))];
  }
  const more = legend.swatches.length - MAX_SWATCHES;
  const shown = legend.swatches.slice(0, MAX_SWATCHES).map(([name, color]) => swatch(css(color), name));
  return more > 0 ? [...shown, span('key', `and ${more} more`)] : shown;
}
