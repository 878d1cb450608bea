/** How long after their last move the reader counts as only watching. */
const IDLE_MS = 1500;

/** Knows whether the reader is using the page, and so would notice a GPU that does not answer. */
export class Activity {
  #timer?: ReturnType<typeof setTimeout>;

  constructor(onIdle: () => void) {
    const note = (): void => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => {
        this.#timer = undefined;
        onIdle();
      }, IDLE_MS);
    };
    for (const type of ['pointermove', 'pointerdown', 'wheel', 'keydown', 'input'])
      addEventListener(type, note, { capture: true, passive: true });
  }

  get isRecent(): boolean {
    return this.#timer !== undefined;
  }
}
