import { vec3, type mat4 } from 'gl-matrix';
import type { Tree } from '@raylab/core';
import { hsl } from '../ui/colors.ts';
import type { Lens } from './camera.ts';
import pixelCode from './pixel.wgsl?raw';
import presentCode from './present.wgsl?raw';

/** Min, max and a colour. */
const BOX_WORDS = 7;
export const MAX_BOXES = 200_000;

const DEPTH_HUES = [350, 45, 180, 290, 110, 20, 230, 320];

export const depthColor = (depth: number): number => hsl(DEPTH_HUES[depth % DEPTH_HUES.length], 0.95, 0.48);

/** The boxes of a range of depths, for `present`. `total` is how many there are, drawn or not. */
export function gatherBoxes(
  { boxes, depths }: Tree,
  first: number,
  last: number,
): { words: Uint32Array<ArrayBuffer>; total: number } {
  // Entries are in the order of their depths.
  const [start, end] = [first, last + 1].map((limit) => depths.findLastIndex((depth) => depth < limit) + 1);
  const total = Math.max(0, end - start);
  const words = new Uint32Array(Math.min(total, MAX_BOXES) * BOX_WORDS);
  const floats = new Float32Array(words.buffer);
  const colors = Array.from({ length: last + 1 }, (_, depth) => depthColor(depth));
  for (let at = 0, entry = start; at < words.length; at += BOX_WORDS, entry++) {
    floats.set(boxes.subarray(6 * entry, 6 * entry + 6), at);
    words[at + 6] = colors[depths[entry]];
  }
  return { words, total };
}

/** Draws on one canvas with one device. */
export class Presenter {
  readonly device: GPUDevice;
  readonly #surface: GPUCanvasContext;
  readonly #picture: GPURenderPipeline;
  readonly #boxes: GPURenderPipeline;

  constructor(device: GPUDevice, canvas: HTMLCanvasElement) {
    this.device = device;
    const format = navigator.gpu.getPreferredCanvasFormat();
    this.#surface = canvas.getContext('webgpu')!;
    this.#surface.configure({ device, format, alphaMode: 'premultiplied' });

    const module = device.createShaderModule({ code: presentCode + pixelCode });
    const over: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };
    const targets = [{ format, blend: { color: over, alpha: over } }];
    const attributes = (['float32x3', 'float32x3', 'unorm8x4'] as const).map((format, i) => {
      return { format, offset: 12 * i, shaderLocation: i };
    });
    this.#picture = device.createRenderPipeline({
      layout: 'auto',
      vertex: { module, entryPoint: 'cover' },
      fragment: { module, entryPoint: 'picture', targets },
    });
    this.#boxes = device.createRenderPipeline({
      layout: 'auto',
      vertex: {
        module,
        entryPoint: 'boxCorner',
        buffers: [{ arrayStride: 4 * BOX_WORDS, stepMode: 'instance', attributes }],
      },
      fragment: { module, entryPoint: 'boxEdge', targets },
      primitive: { topology: 'line-list' },
    });
  }

  present(
    pixels: GPUBuffer,
    [width, height]: number[],
    lens: Lens,
    toClip: mat4,
    boxes?: Uint32Array<ArrayBuffer>,
  ): void {
    const { device } = this;
    const temporaries: GPUBuffer[] = [];
    const upload = (data: ArrayBufferView<ArrayBuffer>, usage: GPUBufferUsageFlags): GPUBuffer => {
      const buffer = device.createBuffer({ size: data.byteLength, usage: usage | GPUBufferUsage.COPY_DST });
      device.queue.writeBuffer(buffer, 0, data);
      temporaries.push(buffer);
      return buffer;
    };
    const eyePlane = [...lens.dir, -vec3.dot(lens.dir, lens.origin)];
    const screen = upload(new Float32Array([...toClip, ...eyePlane, width, 0, 0, 0]), GPUBufferUsage.UNIFORM);
    const entries = [screen, pixels].map((buffer, binding) => ({ binding, resource: { buffer } }));

    Object.assign(this.#surface.canvas, { width, height });
    const encoder = device.createCommandEncoder();
    const view = this.#surface.getCurrentTexture().createView();
    const pass = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
    const use = (pipeline: GPURenderPipeline): void => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    };
    use(this.#picture);
    pass.draw(3);
    if (boxes?.length) {
      use(this.#boxes);
      pass.setVertexBuffer(0, upload(boxes, GPUBufferUsage.VERTEX));
      pass.draw(24, boxes.length / BOX_WORDS);
    }
    pass.end();
    device.queue.submit([encoder.finish()]);
    for (const buffer of temporaries) buffer.destroy();
  }
}
