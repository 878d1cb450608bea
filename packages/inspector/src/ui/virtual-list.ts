import { div, element, fill, styled } from './dom.ts';

/** The style sheet gives rows this height. */
const ROW_HEIGHT = 24;
const SPARE_ROWS = 20;
/** Browsers cannot lay out much more. A longer list scrolls faster than the wheel. */
const MAX_HEIGHT = 1 << 23;
let lists = 0;

interface ListOptions {
  role: 'grid' | 'tree';
  label: string;
  renderRow(index: number): HTMLElement;
  /** The keyboard moved to a row. */
  onMove(index: number): void;
  onClick(index: number, event: MouseEvent): void;
  /** Rows that stay in sight above and below the others. */
  header?: HTMLElement;
  footer?: HTMLElement;
}

/** A list of any length, of which only the rows in sight are in the document. */
export class VirtualList {
  readonly element: HTMLElement;
  active = -1;
  readonly #options: ListOptions;
  readonly #rows = element('div');
  readonly #space = div('rows', this.#rows);
  readonly #id = `list-${lists++}`;
  #count = 0;
  #first = 0;

  constructor(options: ListOptions) {
    this.#options = options;
    const { role, label, header, footer } = options;
    this.element = element('div.list', { role, ariaLabel: label, tabIndex: 0 }, header, this.#space, footer);
    this.element.addEventListener('scroll', () => this.render());
    this.element.addEventListener('keydown', (event) => this.#onKey(event));
    // Rows come and go, even between a press and its release, so they hear no events themselves.
    this.#rows.addEventListener('click', (event) => {
      const row = Math.floor((event.clientY - this.#rows.getBoundingClientRect().top) / ROW_HEIGHT);
      const clicked = [...this.#rows.children].findIndex((child) => child.contains(event.target as Node));
      options.onClick(this.#first + (clicked < 0 ? row : clicked), event);
    });
    new ResizeObserver(() => this.render()).observe(this.element);
  }

  setCount(count: number): void {
    this.#count = count;
    this.#space.style.height = `${Math.min(count * ROW_HEIGHT, MAX_HEIGHT)}px`;
    this.render();
  }

  /** Makes a row the active one, and brings it into sight. */
  activate(index: number): void {
    this.active = index;
    const top = this.element.scrollTop * this.#speed;
    const nearest = Math.min(Math.max(top, (index + 1) * ROW_HEIGHT - this.#pageHeight), index * ROW_HEIGHT);
    if (index >= 0) this.element.scrollTop = nearest / this.#speed;
    this.render();
  }

  render(): void {
    const { scrollTop, clientHeight } = this.element;
    const top = scrollTop * this.#speed;
    const first = (this.#first = Math.max(0, Math.floor(top / ROW_HEIGHT) - SPARE_ROWS));
    const end = Math.min(this.#count, Math.ceil((top + clientHeight) / ROW_HEIGHT) + SPARE_ROWS);
    const rows = Array.from({ length: Math.max(0, end - first) }, (_, i) => {
      const index = first + i;
      const state = { id: `${this.#id}-${index}`, ariaSelected: String(index === this.active) };
      return Object.assign(this.#options.renderRow(index), state);
    });
    // Rows that are the same stay, so that a refresh does not swallow a click.
    const old = this.#rows.children;
    if (old.length !== rows.length) fill(this.#rows, ...rows);
    else rows.forEach((row, i) => row.isEqualNode(old[i]) || old[i].replaceWith(row));
    styled(this.#rows, { translate: `0 ${first * ROW_HEIGHT - top + scrollTop}px` });
    if (this.active < first || this.active >= end) this.element.removeAttribute('aria-activedescendant');
    else this.element.setAttribute('aria-activedescendant', `${this.#id}-${this.active}`);
  }

  get #pageHeight(): number {
    const { header, footer } = this.#options;
    return Math.max(
      ROW_HEIGHT,
      this.element.clientHeight - (header?.offsetHeight ?? 0) - (footer?.offsetHeight ?? 0),
    );
  }

  get #speed(): number {
    const height = this.#count * ROW_HEIGHT;
    return height > MAX_HEIGHT ? (height - this.#pageHeight) / (MAX_HEIGHT - this.#pageHeight) : 1;
  }

  #onKey(event: KeyboardEvent): void {
    if (event.target !== this.element || this.#count === 0) return;
    const page = (): number => Math.floor(this.#pageHeight / ROW_HEIGHT);
    const steps = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page(),
      PageUp: -page(),
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[event.key as keyof typeof steps];
    if (!step) return;
    event.preventDefault();
    this.activate(Math.max(0, Math.min(this.active + step, this.#count - 1)));
    this.#options.onMove(this.active);
  }
}
