const QUERIES = 4096;
/** Two frames are alive at once, and a pass takes two queries. */
export const MAX_TIMED_PASSES = QUERIES / 4;

/** A ring of timestamp queries. Each device has one, since some platforms allow few query sets. */
export class Timestamps {
  static readonly #byDevice = new WeakMap<GPUDevice, Timestamps>();
  readonly #querySet: GPUQuerySet;
  readonly #device: GPUDevice;
  #next = 0;

  private constructor(device: GPUDevice) {
    this.#device = device;
    this.#querySet = device.createQuerySet({ type: 'timestamp', count: QUERIES });
  }

  /** Nothing, if the device cannot time its work. */
  static of(device: GPUDevice): Timestamps | undefined {
    if (!device.features.has('timestamp-query')) return undefined;
    if (!this.#byDevice.has(device)) this.#byDevice.set(device, new Timestamps(device));
    return this.#byDevice.get(device);
  }

  /** For one pass. */
  take(): Required<GPUComputePassTimestampWrites> {
    const index = this.#next;
    this.#next = (index + 2) % QUERIES;
    return { querySet: this.#querySet, beginningOfPassWriteIndex: index, endOfPassWriteIndex: index + 1 };
  }

  /** All of them, in nanoseconds. */
  async read(readBuffer: (buffer: GPUBuffer) => Promise<ArrayBuffer>): Promise<BigUint64Array> {
    const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
    const buffer = this.#device.createBuffer({ size: 8 * QUERIES, usage });
    const encoder = this.#device.createCommandEncoder();
    encoder.resolveQuerySet(this.#querySet, 0, QUERIES, buffer, 0);
    this.#device.queue.submit([encoder.finish()]);
    return new BigUint64Array(await readBuffer(buffer).finally(() => buffer.destroy()));
  }
}
