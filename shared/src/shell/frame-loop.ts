import type { Accumulator } from '@raylab/core';
import type { OrbitCamera } from '../camera/orbit-camera.ts';
import type { DisplaySettings } from '../settings/display-settings.ts';
import { Activity } from './activity.ts';
import type { Clock } from './clock.ts';
import { outcome } from './outcome.ts';
import { page } from './page.ts';
import { AdaptiveResolution, scaleSize } from './resolution.ts';
import type { Session } from './session.ts';
import type { Size } from './types.ts';
import type { UrlOptions } from './url.ts';
import { Viewport } from './viewport.ts';

/** How long after the last change the picture counts as still. */
const SETTLE_MS = 300;

interface Parts {
  session: Session;
  camera: OrbitCamera;
  clock: Clock;
  display: DisplaySettings;
  url: UrlOptions;
  /** The next frame waits for this. */
  afterFrame(): Promise<void>;
}

/** Decides when to draw, and at what size. It has one frame on the GPU at a time, and none when nothing is new. */
export class FrameLoop {
  readonly #parts: Parts;
  readonly #viewport: Viewport;
  readonly #resolution = new AdaptiveResolution();
  readonly #activity = new Activity(() => void this.#run());
  #running = false;
  #mustRestart = true;
  #mustPresent = false;
  #settleTimer?: ReturnType<typeof setTimeout>;
  #lastFullSize = '';
  #frameMs = 0;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#viewport = new Viewport(page.picture, parts.url.size, () => {
      const size = String(this.#viewport.size ?? this.#lastFullSize);
      if (size === this.#lastFullSize) void this.#run();
      else this.restart();
      this.#lastFullSize = size;
    });
  }

  /** Throws the average away, because what it shows has changed. */
  restart(): void {
    this.#mustRestart = true;
    this.#waitForStillness();
    void this.#run();
  }

  /** Shows the same average again, after a change of the display settings. */
  refresh(): void {
    this.#mustPresent = true;
    void this.#run();
  }

  /** A page with `frames=` is waited on by a program: it draws at once, at full size, seen or not. */
  get #isBatch(): boolean {
    return this.#parts.url.frames !== undefined;
  }

  get #mayAdapt(): boolean {
    return !this.#isBatch && !this.#viewport.fixedSize;
  }

  get #isMoving(): boolean {
    return this.#parts.clock.playing || this.#settleTimer !== undefined;
  }

  #waitForStillness(): void {
    clearTimeout(this.#settleTimer);
    this.#settleTimer = setTimeout(() => {
      // A drag has only paused while the button is down, and a slow frame now would hold up the rest of it.
      if (page.stage.matches(':active')) return this.#waitForStillness();
      this.#settleTimer = undefined;
      void this.#run();
    }, SETTLE_MS);
  }

  async #run(): Promise<void> {
    if (this.#running) return;
    this.#running = true;
    try {
      do await (this.#isBatch ? undefined : nextAnimationFrame());
      while (await this.#step());
    } catch (error) {
      page.showError(error);
    } finally {
      this.#running = false;
    }
  }

  /** Does the next piece of work. False if there was none. */
  #step(): Promise<true> | false {
    const { session, clock, display, url, afterFrame } = this.#parts;
    const { accumulator } = session;
    const full = this.#viewport.size;
    if (!accumulator || !full || !(this.#viewport.visible || this.#isBatch)) return false;

    accumulator.maxFrames = url.frames ?? display.values.maxFrames;
    if (session.canDraw) {
      const size = this.#chooseSize(full, accumulator.size);
      const isStale = this.#mustRestart || clock.playing || String(size) !== String(accumulator.size);
      // A frame cannot be stopped once it is on the GPU, so a slow one waits until the reader is only watching.
      const mustWait = this.#mayAdapt && this.#activity.isRecent && this.#resolution.isSlow(size);
      if (isStale || !(accumulator.done || mustWait))
        return this.#draw(accumulator, size, full, isStale).finally(afterFrame);
    }
    if (this.#mustPresent && accumulator.frameCount > 0) this.#present(accumulator);
    return false;
  }

  #stillSize(full: Size): Size {
    return scaleSize(full, 1 / this.#parts.display.values.pixelSize);
  }

  #chooseSize(full: Size, shown: Size): Size {
    const still = this.#stillSize(full);
    if (!this.#mayAdapt) return still;
    if (this.#isMoving) return this.#resolution.sizeInMotion(still);
    if (!this.#activity.isRecent) return still;
    return this.#resolution.briefSize(still, this.#mustRestart ? undefined : shown);
  }

  async #draw(accumulator: Accumulator, size: Size, full: Size, isStale: boolean): Promise<true> {
    const { session, camera, clock } = this.#parts;
    this.#mustRestart = false;
    if (isStale) accumulator.reset();
    accumulator.resize(size);

    const aspect = full[0] / full[1];
    const drawn = await session.draw({
      image: accumulator.image,
      size,
      index: accumulator.frameCount,
      time: clock.tick(),
      camera: camera.uniform(aspect),
      ...camera.matrices(aspect),
    });
    if (!drawn) return true;

    accumulator.add();
    // A batch shows its progress now and then: presenting costs a CPU adapter as much as a simple frame.
    if (!this.#isBatch || accumulator.done || accumulator.frameCount % 16 === 1) this.#present(accumulator);
    if (!(await session.finish())) return true;

    this.#frameMs = performance.now() - drawn.startedAt;
    // Drivers finish compiling in a run's first frame, so that says little about the next.
    if (!drawn.isFirst) this.#resolution.record(size, this.#frameMs);
    this.#showStatus(accumulator);
    const isSharp = String(size) === String(this.#stillSize(full));
    if (this.#isBatch ? accumulator.done : isSharp || clock.playing) void onScreen().then(outcome.resolve);
    return true;
  }

  #present(accumulator: Accumulator): void {
    // The browser stretches a small canvas for free.
    const [width, height] = this.#viewport.fixedSize ?? accumulator.size;
    const { canvas } = page;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const { toneMapping, exposure, pixelSize } = this.#parts.display.values;
    canvas.classList.toggle('pixelated', pixelSize > 1);
    accumulator.present({ toneMapping, exposure });
    this.#mustPresent = false;
  }

  #showStatus({ size, frameCount, maxFrames }: Accumulator): void {
    const parts = [size.join(' × '), `${this.#frameMs.toFixed(1)} ms`];
    if (maxFrames > 1) parts.push(`frame ${frameCount} of ${maxFrames}`);
    page.status.textContent = parts.join(' · ');
  }
}

function nextAnimationFrame(): Promise<unknown> {
  return new Promise(requestAnimationFrame);
}

/** Waits until the browser has painted. A page out of sight is never painted, so this waits only so long. */
function onScreen(): Promise<unknown> {
  const painted = nextAnimationFrame().then(nextAnimationFrame);
  return Promise.race([painted, new Promise((resolve) => setTimeout(resolve, 1000))]);
}
