// Splits space instead of the list: a triangle that crosses the plane goes to both sides, each time with a box
// around just its part (Stich, Friedrich and Dietrich, "Spatial Splits in Bounding Volume Hierarchies", 2009).

import { Bins, MAX_BINS } from './bins.ts';
import { BOX_FLOATS, clearBox, copyBox, growBox, halfArea } from './box.ts';
import type { Soup } from './encode.ts';
import { Grid } from './grid.ts';
import { GEOMETRY_NO_DUPLICATES, UNIT_WORDS, viewUnits } from './layout.ts';

const SPATIAL_BINS = 16;

/** Pieces of triangles. At first there is one for each triangle, and every cut adds one. */
export class SpatialSplitter {
  readonly boxes: Float32Array;
  readonly cells: Int32Array;
  readonly triangleOf: Uint32Array;
  pieceCount: number;
  private readonly soup: Soup;
  private readonly points: Float32Array;
  private readonly grid: Grid;
  private readonly bins = new Bins();
  private readonly exits = new Int32Array(MAX_BINS);
  private readonly bounds = new Float32Array(BOX_FLOATS);
  private readonly part = new Float32Array(BOX_FLOATS);
  private readonly partCells = new Int32Array(BOX_FLOATS);
  private axis = 0;
  private position = 0;

  constructor(soup: Soup, boxes: Float32Array, capacity: number) {
    this.soup = soup;
    this.points = viewUnits(soup.points).floats;
    this.pieceCount = boxes.length / BOX_FLOATS;
    this.triangleOf = new Uint32Array(capacity).map((_, piece) => piece);
    this.boxes = new Float32Array(capacity * BOX_FLOATS);
    this.boxes.set(boxes);
    this.cells = new Int32Array(capacity * BOX_FLOATS);
    this.grid = new Grid(boxes);
    this.grid.snap(boxes, this.cells, 0, boxes.length);
  }

  /** The share of the whole scene's area that these pieces' box has, and their largest piece's share of that. */
  measure(pieces: Uint32Array): { ofScene: number; largest: number } {
    let largest = 0;
    clearBox(this.bounds, 0);
    for (const piece of pieces) {
      growBox(this.bounds, 0, this.boxes, piece * BOX_FLOATS);
      largest = Math.max(largest, halfArea(this.boxes, piece * BOX_FLOATS));
    }
    const area = halfArea(this.bounds, 0);
    return { ofScene: area / halfArea(this.grid.bounds, 0), largest: largest / area };
  }

  /** After `measure`: the SAH cost of the best split, which `partition` then carries out. */
  find(pieces: Uint32Array): number {
    let best = Infinity;
    for (let axis = 0; axis < 3; axis++) {
      const start = this.bounds[axis];
      const width = (this.bounds[axis + 3] - start) / SPATIAL_BINS;
      if (width === 0) continue;
      this.fillBins(pieces, axis, start, width);
      const cost = this.bins.sweep(this.exits);
      if (cost >= best) continue;
      best = cost;
      this.axis = axis;
      this.position = start + this.bins.plane * width;
    }
    return best;
  }

  /** Cuts no more than `mostCuts` pieces, and sends the others whole to the side of their centre. */
  partition(pieces: Uint32Array, mostCuts: number): [number[], number[]] {
    const { boxes, axis, position } = this;
    const [left, right]: number[][] = [[], []];
    for (const piece of pieces) {
      const low = boxes[piece * BOX_FLOATS + axis];
      const high = boxes[piece * BOX_FLOATS + axis + 3];
      if (low < position && position < high && this.mayCut(piece) && mostCuts-- > 0) {
        left.push(piece);
        right.push(this.cut(piece));
      } else {
        (low + high < 2 * position ? left : right).push(piece);
      }
    }
    return [left, right];
  }

  private fillBins(pieces: Uint32Array, axis: number, start: number, width: number): void {
    const { bins, boxes, exits } = this;
    const binAt = (x: number): number =>
      Math.max(0, Math.min(SPATIAL_BINS - 1, Math.floor((x - start) / width)));
    bins.clear(SPATIAL_BINS);
    exits.fill(0);
    for (const piece of pieces) {
      const low = boxes[piece * BOX_FLOATS + axis];
      const high = boxes[piece * BOX_FLOATS + axis + 3];
      const mayCut = this.mayCut(piece);
      const first = binAt(mayCut ? low : (low + high) / 2);
      const last = mayCut ? binAt(high) : first;
      bins.counts[first]++;
      exits[last]++;
      if (first === last) bins.grow(first, this.cells, piece * BOX_FLOATS);
      for (let bin = first; bin <= last && first < last; bin++) {
        this.clip(piece, axis, start + bin * width, start + (bin + 1) * width);
        this.grid.snap(this.part, this.partCells, 0, BOX_FLOATS);
        bins.grow(bin, this.partCells, 0);
      }
    }
  }

  /** A triangle in two leaves may be offered to any-hit twice, which its geometry can forbid. */
  private mayCut(piece: number): boolean {
    const { points, primitives } = this.soup;
    return (
      (points[primitives[this.triangleOf[piece] * UNIT_WORDS] * UNIT_WORDS + 3] & GEOMETRY_NO_DUPLICATES) ===
      0
    );
  }

  /** Leaves the left part in `piece`, and returns the right one. */
  private cut(piece: number): number {
    const other = this.pieceCount++;
    this.triangleOf[other] = this.triangleOf[piece];
    this.clip(piece, this.axis, this.position, Infinity);
    this.keepPart(other);
    this.clip(piece, this.axis, -Infinity, this.position);
    this.keepPart(piece);
    return other;
  }

  private keepPart(piece: number): void {
    copyBox(this.boxes, piece * BOX_FLOATS, this.part, 0);
    this.grid.snap(this.boxes, this.cells, piece * BOX_FLOATS, (piece + 1) * BOX_FLOATS);
  }

  /** Sets `part` to the box around what lies of a piece between two planes. */
  private clip(piece: number, axis: number, from: number, to: number): void {
    const { points, part, boxes } = this;
    const corners = this.triangleOf[piece] * UNIT_WORDS;
    let size = 0;
    clearBox(part, 0);
    for (let edge = 0; edge < 3; edge++) {
      const a = this.soup.primitives[corners + edge] * UNIT_WORDS;
      const b = this.soup.primitives[corners + ((edge + 1) % 3)] * UNIT_WORDS;
      const run = points[b + axis] - points[a + axis];
      const isOutside =
        Math.max(points[a + axis], points[b + axis]) < from ||
        Math.min(points[a + axis], points[b + axis]) > to;
      const enter = run === 0 ? 0 : Math.max(0, Math.min(1, (from - points[a + axis]) / run));
      const leave = run === 0 ? 1 : Math.max(0, Math.min(1, (to - points[a + axis]) / run));
      for (let k = 0; k < 3; k++) {
        const step = points[b + k] - points[a + k];
        size = Math.max(size, Math.abs(step));
        if (isOutside) continue;
        part[k] = Math.min(part[k], points[a + k] + Math.min(enter * step, leave * step));
        part[k + 3] = Math.max(part[k + 3], points[a + k] + Math.max(enter * step, leave * step));
      }
    }

    // The triangle test errs in proportion to the whole triangle, however small this part of it is.
    for (let k = 0; k < 3; k++) {
      const [low, high] = [boxes[piece * BOX_FLOATS + k], boxes[piece * BOX_FLOATS + k + 3]];
      const padding = size * 2 ** -20 + Math.max(Math.abs(low), Math.abs(high)) * 2 ** -22;
      part[k] = Math.min(high, Math.max(low, part[k] - padding));
      part[k + 3] = Math.max(part[k], Math.min(high, part[k + 3] + padding));
    }
  }
}
