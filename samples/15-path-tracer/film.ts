import type { Context } from '@raylab/core';
import type { Frame } from '@raylab/shared';
import type { Own } from '@raylab/shared/path-tracer';
import filmCode from './film.wgsl';

const BLOCK_SIDE = 8;
/** In the order of the constants in film.wgsl. */
const SHOWS = ['samples', 'variance', 'effort'];

/** What the film keeps for a picture of one size. */
interface Sheet {
  samples: GPUTexture;
  convergedBlocks: GPUTexture;
  means: GPUBuffer;
  squares: GPUBuffer;
}

export interface Film {
  /** The path tracer's bindings: where to put a frame's samples, and which blocks need none. */
  load(frame: Frame): { image: GPUTexture; convergedBlocks: GPUTexture };
  /** Takes those samples into the statistics, and draws `frame.image`. */
  develop(frame: Frame, settings: { tolerance: number; view: string }): void;
  /** The mean so far: four floats a pixel, of which the last is the number of samples. */
  read(): Promise<{ width: number; height: number; pixels: Float32Array }>;
}

export async function createFilm({ context, own }: { context: Context; own: Own }): Promise<Film> {
  const { device } = context;
  const linked = await context.createModule({ code: filmCode });
  const pipeline = await device.createComputePipelineAsync({
    layout: linked.layout,
    compute: { module: linked.module },
  });

  function createSheet(width: number, height: number): Sheet {
    const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING;
    const blocks = [width, height].map((side) => Math.ceil(side / BLOCK_SIDE));
    return {
      samples: device.createTexture({ size: [width, height], format: 'rgba32float', usage }),
      convergedBlocks: device.createTexture({ size: blocks, format: 'r32uint', usage }),
      means: context.createBuffer(16 * width * height, 'film means'),
      squares: context.createBuffer(4 * width * height, 'film squares'),
    };
  }

  let sheet = createSheet(1, 1);
  const destroy = (): void => Object.values(sheet).forEach((part) => part.destroy());
  own({ destroy });

  return {
    load({ size: [width, height] }) {
      if (width !== sheet.samples.width || height !== sheet.samples.height) {
        destroy();
        sheet = createSheet(width, height);
      }
      return { image: sheet.samples, convergedBlocks: sheet.convergedBlocks };
    },

    develop({ image, index }, { tolerance, view }) {
      const film = { frameIndex: index, tolerance, show: Math.max(SHOWS.indexOf(view), 0) };
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, linked.bindGroup(0, { ...sheet, image, film }));
      pass.dispatchWorkgroups(sheet.convergedBlocks.width, sheet.convergedBlocks.height);
      pass.end();
      device.queue.submit([encoder.finish()]);
    },

    async read() {
      const { width, height } = sheet.samples;
      return { width, height, pixels: new Float32Array(await context.readBuffer(sheet.means)) };
    },
  };
}
