import type { Vector } from '../camera/direction.ts';

interface Common {
  /** The name in the panel. By default `sunHeight` becomes "Sun height". */
  label?: string;
  /** Run the sample's setup again when this setting changes. */
  rebuild?: boolean;
}

interface Range {
  min: number;
  max: number;
  step?: number;
}

/** What the panel shows of a setting. It is also the setting's value, except for a colour. */
export type Shown = number | boolean | string;

export type Control =
  { kind: 'toggle' | 'color' } | ({ kind: 'slider' } & Range) | { kind: 'choice'; options: readonly Shown[] };

/** One declared setting, whose value in the sample is a `T`. */
export interface Setting<T = unknown> extends Common {
  control: Control;
  initial: Shown;
  /** Completes "It must be …". */
  expected: string;
  /** Reads a URL's text. Gives `undefined` if it is not what is expected. */
  parse(text: string): Shown | undefined;
  toValue(shown: Shown): T;
}

export type Declarations = Record<string, Setting>;
export type Values<D extends Declarations> = { readonly [Name in keyof D]: ReturnType<D[Name]['toValue']> };

/** A number in a range. With a `step` of 1 it is always whole. */
export function slider(initial: number, { min, max, step, ...common }: Range & Common): Setting<number> {
  const whole = Number.isInteger(step) && Number.isInteger(min);
  return {
    ...common,
    control: { kind: 'slider', min, max, step },
    initial,
    expected: `a ${whole ? 'whole ' : ''}number from ${min} to ${max}`,
    parse(text) {
      const value = text.trim() ? Number(text) : NaN;
      return value >= min && value <= max && (!whole || Number.isInteger(value)) ? value : undefined;
    },
    toValue: Number,
  };
}

/** On or off. */
export function toggle(initial: boolean, common: Common = {}): Setting<boolean> {
  return {
    ...common,
    control: { kind: 'toggle' },
    initial,
    expected: 'true, false, 1 or 0',
    parse: (text) => (/^(true|false|1|0)$/.test(text) ? text === 'true' || text === '1' : undefined),
    toValue: Boolean,
  };
}

/** One of a list of names or numbers. */
export function choice<const T extends string | number>(
  initial: NoInfer<T>,
  options: readonly T[],
  common: Common = {},
): Setting<T> {
  return {
    ...common,
    control: { kind: 'choice', options },
    initial,
    expected: `one of: ${options.join(', ')}`,
    parse: (text) => options.find((option) => String(option) === text),
    toValue: (shown) => shown as T,
  };
}

/** Written and picked in sRGB, as `#rrggbb`. The sample gets linear light, ready for a shader. */
export function color(initial: string, common: Common = {}): Setting<Vector> {
  return {
    ...common,
    control: { kind: 'color' },
    initial,
    expected: 'six hexadecimal digits, such as ff8800',
    parse: (text) => (/^#?[\da-f]{6}$/i.test(text) ? `#${text.slice(-6).toLowerCase()}` : undefined),
    toValue: (hex) =>
      [1, 3, 5].map((at) => decodeSrgb(parseInt(String(hex).slice(at, at + 2), 16) / 255)) as Vector,
  };
}

function decodeSrgb(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}
