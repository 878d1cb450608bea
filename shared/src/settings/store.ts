import { RaylabError } from '@raylab/core';
import type { Declarations, Shown, Values } from './kinds.ts';

/** The current values of some declared settings. Every value that gets in has been checked. */
export class SettingsStore<D extends Declarations = Declarations> {
  readonly declarations: D;
  readonly #shown: Record<string, Shown> = {};
  readonly #values: Record<string, unknown> = {};
  readonly #listeners: ((name: string) => void)[] = [];

  constructor(declarations: D) {
    this.declarations = declarations;
    for (const [name, { initial }] of Object.entries(declarations)) this.set(name, initial);
  }

  /** One live object: it always holds the latest values. */
  get values(): Values<D> {
    return this.#values as Values<D>;
  }

  /** Live values for one run of the setup, except that `rebuild` settings stay at what it was built for. */
  valuesForRun(): Values<D> {
    const values = { ...this.values };
    for (const [name, { rebuild }] of Object.entries(this.declarations)) {
      if (!rebuild) Object.defineProperty(values, name, { get: () => this.#values[name] });
    }
    return values;
  }

  shown(name: string): Shown {
    return this.#shown[name];
  }

  set(name: string, input: Shown): void {
    const setting = this.declarations[name];
    const shown = setting.parse(String(input));
    if (shown === undefined) {
      throw new RaylabError(
        'invalid-setting',
        `The setting ${name} is "${input}". It must be ${setting.expected}.`,
      );
    }
    if (shown === this.#shown[name]) return;
    this.#shown[name] = shown;
    this.#values[name] = setting.toValue(shown);
    for (const listener of this.#listeners) listener(name);
  }

  onChange(listener: (name: string) => void): void {
    this.#listeners.push(listener);
  }
}

/** Applies a URL's `set.name=value` pairs, each to the first store that has that name. */
export function applyOverrides(overrides: Map<string, string>, stores: SettingsStore[]): void {
  for (const [name, text] of overrides) {
    const store = stores.find(({ declarations }) => Object.hasOwn(declarations, name));
    if (!store) {
      const names = stores.flatMap(({ declarations }) => Object.keys(declarations));
      throw new RaylabError(
        'invalid-url',
        `There is no setting "${name}". This sample has: ${names.join(', ')}.`,
      );
    }
    store.set(name, text);
  }
}
