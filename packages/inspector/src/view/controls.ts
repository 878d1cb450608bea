import type { Camera } from './camera.ts';

const KEY_STEP = 0.04;
const ARROWS: Record<string, number[] | undefined> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
/** Right, up and forward, by the key's place on the keyboard. */
const MOVES: Record<string, number[] | undefined> = {
  KeyW: [0, 0, 1],
  KeyS: [0, 0, -1],
  KeyA: [-1, 0, 0],
  KeyD: [1, 0, 0],
  KeyE: [0, 1, 0],
  KeyQ: [0, -1, 0],
};

const HELP =
  'Drag or arrow keys: turn. With Shift: pan. Wheel, pinch, + and -: zoom. W, A, S, D, Q and E: move.';

/** Lets mouse, touch and keyboard move a camera, while `isEnabled` says so. */
export function attachControls(
  target: HTMLElement,
  camera: Camera,
  onMove: () => void,
  isEnabled = () => true,
): void {
  const pointers = new Map<number, PointerEvent>();
  const gap = (a: PointerEvent, b: PointerEvent): number => Math.max(1, Math.hypot(a.x - b.x, a.y - b.y));
  const drag = (x: number, y: number, pans: boolean): void =>
    pans ? camera.move(-x, y) : camera.turn(-x * Math.PI, y * Math.PI);

  Object.assign(target, { tabIndex: 0, ariaDescription: HELP });
  target.addEventListener('contextmenu', (event) => event.preventDefault());
  target.addEventListener('lostpointercapture', ({ pointerId }) => pointers.delete(pointerId));
  target.addEventListener('pointerdown', (event) => {
    if (!isEnabled()) return;
    target.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  target.addEventListener('pointermove', (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    pointers.set(event.pointerId, event);
    const side = Math.min(target.clientWidth, target.clientHeight) * pointers.size;
    const otherFinger = [...pointers.values()].find((pointer) => pointer !== event);
    drag(
      (event.x - last.x) / side,
      (event.y - last.y) / side,
      event.shiftKey || event.buttons > 1 || !!otherFinger,
    );
    if (otherFinger) camera.zoom(Math.log(gap(last, otherFinger) / gap(event, otherFinger)));
    onMove();
  });
  target.addEventListener(
    'wheel',
    (event) => {
      if (!isEnabled()) return;
      event.preventDefault();
      camera.zoom((event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30)) / 800);
      onMove();
    },
    { passive: false },
  );
  target.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !isEnabled()) return;
    const [arrow, move] = [ARROWS[event.key], MOVES[event.code]];
    if (arrow) drag(arrow[0] * KEY_STEP, arrow[1] * KEY_STEP, event.shiftKey);
    else if (move) camera.move(move[0] * KEY_STEP, move[1] * KEY_STEP, move[2] * KEY_STEP);
    else if (['+', '=', '-'].includes(event.key)) camera.zoom(event.key === '-' ? 0.1 : -0.1);
    else return;
    event.preventDefault();
    onMove();
  });
}
