import { nameFlags } from '@raylab/core/inspect';

const grouped = new Intl.NumberFormat('en-US');

export const count = (value: number): string => grouped.format(value);
export const counted = (value: number, one: string, many = `${one}s`): string =>
  `${count(value)} ${value === 1 ? one : many}`;
export const real = (value: number, digits = 4): string =>
  Number(value.toPrecision(digits))[Math.abs(value) >= 1e7 ? 'toExponential' : 'toString']();
export const vector = (values: ArrayLike<number>, digits = 4): string =>
  `(${Array.from(values, (value) => real(value, digits)).join(', ')})`;
export const hex = (value: number): string => `0x${value.toString(16).padStart(2, '0')}`;
export const milliseconds = (value: number): string => `${value.toFixed(value < 10 ? 2 : 1)} ms`;
export const flags = (bits: number, names: Record<string, number>): string =>
  nameFlags(bits, names).join(' | ') || 'none';

export function bytes(value: number): string {
  if (value < 1024) return `${value} B`;
  return value < 1 << 20 ? `${(value / 1024).toFixed(1)} KiB` : `${(value / (1 << 20)).toFixed(1)} MiB`;
}
