import type { Page } from '@playwright/test';

/** Gives the page `gpuMemory()`: the buffers and textures that were made and not destroyed. */
export function countGpuMemory(page: Page): Promise<unknown> {
  return page.addInitScript(() => {
    const alive = new Set();
    for (const [Kind, name] of [
      [GPUBuffer, 'createBuffer'],
      [GPUTexture, 'createTexture'],
    ]) {
      const [create, destroy] = [GPUDevice.prototype[name], Kind.prototype.destroy];
      GPUDevice.prototype[name] = function (descriptor) {
        const resource = create.call(this, descriptor);
        alive.add(resource);
        return resource;
      };
      Kind.prototype.destroy = function () {
        alive.delete(this);
        destroy.call(this);
      };
    }
    const sum = (measure) => [...alive].reduce((total, resource) => total + (measure(resource) || 0), 0);
    const gpuMemory = () => ({
      objects: alive.size,
      bufferBytes: sum(({ size }) => size),
      texels: sum(({ width, height, depthOrArrayLayers }) => width * height * depthOrArrayLayers),
    });
    Object.assign(window, { gpuMemory });
  });
}
