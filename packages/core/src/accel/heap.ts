import { ADDRESS_MASK, roundUpToNode, UNIT_BYTES } from '../bvh/layout.ts';
import { RaylabError } from '../context/errors.ts';
import { Allocator, type Range } from './allocator.ts';

const INITIAL_BYTES = 1 << 16;

/** The one buffer that holds every structure of a context: WebGPU has no pointers, and few buffer slots. */
export class Heap {
  buffer: GPUBuffer;
  private readonly device: GPUDevice;
  private readonly allocator = new Allocator();
  private readonly limit: number;
  private isLent = false;

  constructor(device: GPUDevice) {
    this.device = device;
    const { maxBufferSize, maxStorageBufferBindingSize } = device.limits;
    const bytes = Math.min(maxBufferSize, maxStorageBufferBindingSize, (ADDRESS_MASK - 1) * UNIT_BYTES);
    this.limit = bytes - (bytes % UNIT_BYTES);
    this.buffer = this.createBuffer(INITIAL_BYTES);
  }

  /** Refuses what cannot fit even into an empty heap, before any time goes into building it. */
  checkRoom(what: string, units: number, unitsInUse = 0): void {
    const needed = (units + unitsInUse) * UNIT_BYTES;
    if (needed <= this.limit) return;
    throw new RaylabError(
      'limit-exceeded',
      `With ${what}, the acceleration structures need at least ${needed} bytes, but this device binds at most ` +
        `${this.limit}. Use fewer primitives, instance one BLAS many times, or destroy structures you no longer need.`,
    );
  }

  allocate(what: string, units: number): Range {
    const range = this.allocator.allocate(roundUpToNode(units));
    const needed = this.allocator.end * UNIT_BYTES;
    if (needed > this.limit) this.allocator.free(range);
    this.checkRoom(what, range.size, range.address);
    if (needed > this.buffer.size)
      this.grow(Math.min(this.limit, Math.max(needed + (1 << 16), 2 * this.buffer.size)));
    return range;
  }

  free(range: Range): void {
    this.allocator.free(range);
  }

  write(address: number, words: Uint32Array<ArrayBuffer>): void {
    this.device.queue.writeBuffer(this.buffer, address * UNIT_BYTES, words);
  }

  /** Notes that commands which the user has yet to submit may name the present buffer. */
  markLent(): void {
    this.isLent = true;
  }

  destroy(): void {
    this.buffer.destroy();
  }

  private grow(bytes: number): void {
    const old = this.buffer;
    this.buffer = this.createBuffer(bytes);
    const encoder = this.device.createCommandEncoder();
    encoder.copyBufferToBuffer(old, 0, this.buffer, 0, old.size);
    this.device.queue.submit([encoder.finish()]);
    if (!this.isLent) old.destroy();
    this.isLent = false;
  }

  private createBuffer(size: number): GPUBuffer {
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    return this.device.createBuffer({ label: 'raylab heap', size, usage });
  }
}
