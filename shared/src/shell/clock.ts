/** After a longer gap than this, as when the tab was hidden, the animation goes on from where it was. */
const MAX_STEP_SECONDS = 0.25;

/** The time of an animation. */
export class Clock {
  playing: boolean;
  #time: number;
  #lastTick?: number;

  constructor(time: number, playing: boolean) {
    this.#time = time;
    this.playing = playing;
  }

  /** The time for a new frame, in seconds. */
  tick(): number {
    const now = performance.now() / 1000;
    if (this.playing) this.#time += Math.min(now - (this.#lastTick ?? now), MAX_STEP_SECONDS);
    this.#lastTick = this.playing ? now : undefined;
    return this.#time;
  }
}
