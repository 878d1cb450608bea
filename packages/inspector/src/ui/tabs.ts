import { element } from './dom.ts';

/** A row of tabs and their panels. Arrow keys, Home and End move among them. */
export class Tabs<Name extends string> {
  readonly list: HTMLElement;
  readonly panels: HTMLElement[];
  readonly #names: readonly Name[];
  readonly #tabs: HTMLElement[];

  constructor(names: readonly Name[], contentOf: (name: Name) => HTMLElement, onPick: (name: Name) => void) {
    this.#names = names;
    this.#tabs = names.map((name) =>
      element('button', { role: 'tab', id: `tab-${name}`, onclick: () => onPick(name) }, name),
    );
    this.panels = names.map((name, i) => {
      const panel = element('div', { role: 'tabpanel', id: `panel-${name}` }, contentOf(name));
      panel.setAttribute('aria-labelledby', this.#tabs[i].id);
      this.#tabs[i].setAttribute('aria-controls', panel.id);
      return panel;
    });
    this.list = element('div', { role: 'tablist', ariaLabel: 'Inspector panes' }, ...this.#tabs);
    this.list.addEventListener('keydown', (event) => {
      const at = this.#tabs.indexOf(event.target as HTMLElement);
      const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      onPick(names.at(next % names.length)!);
      this.#tabs.at(next % names.length)!.focus();
    });
  }

  show(shown: Name): void {
    const focus = (this.list.getRootNode() as ShadowRoot).activeElement;
    const losesFocus = this.panels.some((panel, i) => this.#names[i] !== shown && panel.contains(focus));
    this.#names.forEach((name, i) => {
      Object.assign(this.#tabs[i], {
        ariaSelected: String(name === shown),
        tabIndex: name === shown ? 0 : -1,
      });
      this.panels[i].hidden = name !== shown;
      if (name === shown && losesFocus) this.#tabs[i].focus();
    });
  }
}
