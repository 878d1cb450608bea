import type { OrbitCamera } from '../camera/orbit-camera.ts';
import { page } from './page.ts';
import type { Session } from './session.ts';
import type { PicturePointer } from './types.ts';

/** A press that strays further than this many CSS pixels is a drag. */
const CLICK_SLOP = 5;

/** Tells the running sample where on its picture the reader points and clicks. */
export function forwardPointer(session: Session, camera: OrbitCamera): void {
  const { canvas } = page;
  let press: PointerEvent | undefined;

  function send(type: PicturePointer['type'], event: PointerEvent): void {
    const { current: run, accumulator } = session;
    if (!run || !accumulator) return;
    const box = canvas.getBoundingClientRect();
    const [width, height] = accumulator.size;
    const [left, top] = [event.clientX - box.left, event.clientY - box.top];
    const [x, y] = [cell(left / box.width, width), cell(top / box.height, height)];
    const ray = camera.ray([(x + 0.5) / width, (y + 0.5) / height], box.width / box.height);
    run.point({ type, pixel: [x, y], position: [left, top], ray }).catch((error) => {
      if (!run.ended) page.showError(error);
    });
  }

  canvas.addEventListener('pointerdown', (event) => {
    press = event.isPrimary && event.button === 0 ? event : undefined;
  });
  canvas.addEventListener('pointermove', (event) => {
    if (event.buttons === 0) send('move', event);
    if (press && Math.hypot(event.x - press.x, event.y - press.y) > CLICK_SLOP) press = undefined;
  });
  canvas.addEventListener('pointerup', (event) => {
    if (press) send('click', event);
    press = undefined;
  });
  // A finger leaves with every tap, which would undo what the tap did.
  canvas.addEventListener('pointerleave', (event) => event.pointerType !== 'touch' && send('leave', event));
}

function cell(fraction: number, count: number): number {
  return Math.min(Math.max(Math.floor(fraction * count), 0), count - 1);
}
