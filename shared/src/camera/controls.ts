import type { OrbitCamera } from './orbit-camera.ts';

/** How far a drag across the picture's shorter side turns the camera. */
const DEGREES_PER_SIDE = 180;
/** A key press counts as a drag of this part of that side. */
const KEY_STEP = 0.03;

const ARROWS: Record<string, [x: number, y: number] | undefined> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export const CONTROLS_HELP =
  'Drag or arrow keys: orbit. With Shift, or two fingers: pan. Wheel, pinch, + and -: zoom. Home: reset.';

/** Lets mouse, touch and keyboard move the camera. */
export function attachControls(canvas: HTMLCanvasElement, camera: OrbitCamera): void {
  const pointers = new Map<number, PointerEvent>();
  const drag = (x: number, y: number, pans: boolean): void =>
    pans ? camera.pan(-x, y) : camera.orbit(-x * DEGREES_PER_SIDE, y * DEGREES_PER_SIDE);

  canvas.tabIndex = 0;
  canvas.classList.add('orbits');
  canvas.addEventListener('contextmenu', (event) => event.preventDefault());
  canvas.addEventListener('lostpointercapture', (event) => pointers.delete(event.pointerId));
  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });

  canvas.addEventListener('pointermove', (event) => {
    const last = pointers.get(event.pointerId);
    if (!last || gap(last, event) === 0) return;
    pointers.set(event.pointerId, event);
    const side = Math.min(canvas.clientWidth, canvas.clientHeight);
    const x = (event.clientX - last.clientX) / side;
    const y = (event.clientY - last.clientY) / side;

    const otherFinger = [...pointers.values()].find((pointer) => pointer !== event);
    if (otherFinger) {
      drag(x / 2, y / 2, true);
      camera.dolly(Math.max(gap(last, otherFinger), 1) / Math.max(gap(event, otherFinger), 1));
    } else {
      drag(x, y, event.shiftKey || event.buttons > 1);
    }
  });

  canvas.addEventListener(
    'wheel',
    (event) => {
      // Inside a chapter the wheel scrolls the page until the reader has clicked the picture.
      if (window.parent !== window && !(document.hasFocus() && document.activeElement === canvas)) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      camera.dolly(Math.exp(pixels / 800));
    },
    { passive: false },
  );

  canvas.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) drag(arrow[0] * KEY_STEP, arrow[1] * KEY_STEP, event.shiftKey);
    else if (event.key === '+' || event.key === '=') camera.dolly(1 / 1.1);
    else if (event.key === '-') camera.dolly(1.1);
    else if (event.key === 'Home') camera.reset();
    else return;
    event.preventDefault();
  });
}

function gap(a: PointerEvent, b: PointerEvent): number {
  return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
}
