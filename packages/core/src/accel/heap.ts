import { joinWords } from '../bvh/arena.ts';
import { ADDRESS_MASK, roundUpToNode, UNIT_BYTES, UNIT_WORDS } from '../bvh/layout.ts';
import { RaylabError } from '../context/errors.ts';
import { Allocator, type Range } from './allocator.ts';

const INITIAL_BYTES = 1 << 16;

/** In units. */
interface Move {
  from: number;
  to: number;
  size: number;
}

/** The one buffer that holds every structure of a context: WebGPU has no pointers, and few buffer slots. */
export class Heap {
  buffer: GPUBuffer;
  compactions = 0;
  private readonly device: GPUDevice;
  private allocator = new Allocator();
  private readonly ranges = new Set<Range>();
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

  /** The range stays true: a compaction changes its address. */
  allocate(what: string, units: number): Range {
    const range = this.allocator.allocate(roundUpToNode(units));
    const needed = this.allocator.end * UNIT_BYTES;
    if (needed > this.limit) this.allocator.free(range);
    this.checkRoom(what, range.size, range.address);
    if (needed > this.buffer.size) {
      const bytes = Math.min(this.limit, Math.max(needed + INITIAL_BYTES, 2 * this.buffer.size));
      this.replaceBuffer(bytes, [{ from: 0, to: 0, size: this.buffer.size / UNIT_BYTES }]);
    }
    this.ranges.add(range);
    return range;
  }

  /** Gives each structure a range of its own, side by side, so that one write fills them all. */
  upload(what: string, structures: Uint32Array<ArrayBuffer>[]): Range[] {
    if (structures.length === 0) return [];
    const whole = this.allocate(what, structures.reduce((sum, { length }) => sum + length, 0) / UNIT_WORDS);
    this.ranges.delete(whole);
    const words = structures.length === 1 ? structures[0] : joinWords(structures);
    let end = 0;
    const ranges = structures.map((structure) => {
      const range = { address: whole.address + end, size: structure.length / UNIT_WORDS };
      end += range.size;
      this.ranges.add(range);
      return range;
    });
    this.device.queue.writeBuffer(this.buffer, whole.address * UNIT_BYTES, words);
    return ranges;
  }

  shrink(range: Range, size: number): void {
    this.allocator.free({ address: range.address + size, size: range.size - size });
    range.size = size;
  }

  free(range: Range): void {
    if (this.ranges.delete(range)) this.allocator.free(range);
  }

  /** Moves everything into a buffer that is just large enough. Returns the bytes that this frees. */
  compact(): number {
    const before = this.buffer.size;
    const moves: Move[] = [];
    this.allocator = new Allocator();
    for (const range of [...this.ranges].sort((a, b) => a.address - b.address)) {
      const { address: from, size } = range;
      range.address = this.allocator.allocate(size).address;
      const last = moves.at(-1);
      if (last && last.from + last.size === from) last.size += size;
      else moves.push({ from, to: range.address, size });
    }
    this.replaceBuffer(Math.max(INITIAL_BYTES, this.allocator.end * UNIT_BYTES), moves);
    this.compactions++;
    return before - this.buffer.size;
  }

  /** Notes that commands which the user has yet to submit may name the present buffer. */
  markLent(): void {
    this.isLent = true;
  }

  destroy(): void {
    this.buffer.destroy();
  }

  private replaceBuffer(bytes: number, moves: Move[]): void {
    const old = this.buffer;
    this.buffer = this.createBuffer(bytes);
    const encoder = this.device.createCommandEncoder();
    for (const { from, to, size } of moves) {
      encoder.copyBufferToBuffer(old, from * UNIT_BYTES, this.buffer, to * UNIT_BYTES, size * UNIT_BYTES);
    }
    this.device.queue.submit([encoder.finish()]);
    if (!this.isLent) old.destroy();
    this.isLent = false;
  }

  private createBuffer(size: number): GPUBuffer {
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    return this.device.createBuffer({ label: 'raylab heap', size, usage });
  }
}
