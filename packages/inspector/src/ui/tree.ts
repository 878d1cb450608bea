import { element, span, styled, type Child } from './dom.ts';
import { VirtualList } from './virtual-list.ts';

export interface TreeSource<T> {
  root: T;
  children(node: T): T[];
  label(node: T): Child[];
}

interface Row<T> {
  node: T;
  level: number;
  position: number;
  siblings: number;
}

/** A tree of any size, with the usual keys: up and down move, right opens, left closes or goes to the parent. */
export class Tree<T> {
  readonly element: HTMLElement;
  readonly #list: VirtualList;
  readonly #onSelect: (node: T) => void;
  #source?: TreeSource<T>;
  #open = new Set<T>();
  #rows: Row<T>[] = [];
  #selected?: T;

  constructor(label: string, onSelect: (node: T) => void) {
    this.#onSelect = onSelect;
    this.#list = new VirtualList({
      role: 'tree',
      label,
      renderRow: (index) => this.#renderRow(this.#rows[index]),
      onMove: (index) => this.#choose(index),
      onClick: (index, { target, detail }) => {
        if (!this.#rows[index]) return;
        if (detail === 2 || (target as Element).matches('.twisty')) this.#toggle(this.#rows[index].node);
        this.#choose(index);
      },
    });
    this.element = this.#list.element;
    this.element.addEventListener('keydown', (event) => this.#onKey(event));
  }

  /** Without `open`, the same nodes stay open. */
  show(source: TreeSource<T> | undefined, open?: Iterable<T>): void {
    this.#source = source;
    if (open) this.#open = new Set(open);
    this.#layOut();
  }

  /** Selects the last node of a path from the root, and opens the others. */
  reveal(path: T[]): void {
    for (const node of path.slice(0, -1)) this.#open.add(node);
    this.#selected = path.at(-1);
    this.#layOut();
    this.#list.activate(this.#list.active);
  }

  #layOut(): void {
    const rows: Row<T>[] = (this.#rows = []);
    const add = (nodes: T[], level: number): void =>
      nodes.forEach((node, i) => {
        rows.push({ node, level, position: i + 1, siblings: nodes.length });
        if (this.#open.has(node)) add(this.#source!.children(node), level + 1);
      });
    if (this.#source) add([this.#source.root], 1);
    this.#list.active = rows.findIndex(({ node }) => node === this.#selected);
    this.#list.setCount(rows.length);
  }

  #hasChildren(node: T): boolean {
    return this.#source!.children(node).length > 0;
  }

  #toggle(node: T): void {
    if (!this.#open.delete(node)) this.#open.add(node);
    this.#layOut();
  }

  #choose(index: number): void {
    this.#selected = this.#rows[index].node;
    this.#list.activate(index);
    this.#onSelect(this.#selected);
  }

  #onKey(event: KeyboardEvent): void {
    const { active } = this.#list;
    if (active < 0 || (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight')) return;
    event.preventDefault();
    const { node, level } = this.#rows[active];
    const opens = event.key === 'ArrowRight';
    if (this.#hasChildren(node) && this.#open.has(node) !== opens) this.#toggle(node);
    else if (opens && this.#hasChildren(node)) this.#choose(active + 1);
    else if (!opens && level > 1)
      this.#choose(this.#rows.findLastIndex((row, i) => i < active && row.level < level));
  }

  #renderRow({ node, level, position, siblings }: Row<T>): HTMLElement {
    const state = {
      role: 'treeitem',
      ariaLevel: String(level),
      ariaPosInSet: String(position),
      ariaSetSize: String(siblings),
      ariaExpanded: this.#hasChildren(node) ? String(this.#open.has(node)) : null,
    };
    const row = element('div.item', state, span('twisty'), ...this.#source!.label(node));
    return styled(row, { '--level': String(level - 1) });
  }
}
