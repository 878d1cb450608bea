export interface Triangles {
  positions: Float32Array;
  indices: Uint32Array;
}

/** A rippled torus of about this many triangles. Making it leaves no garbage that could blur a memory figure. */
export function ring(triangles: number): Triangles {
  const rows = Math.max(3, Math.round(Math.sqrt(triangles / 4)));
  const columns = Math.max(3, Math.round(triangles / 2 / rows));
  const positions = new Float32Array(3 * rows * columns);
  const indices = new Uint32Array(6 * rows * columns);
  const vertex = (row: number, column: number): number => (row % rows) * columns + (column % columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const across = (2 * Math.PI * row) / rows;
      const around = (2 * Math.PI * column) / columns;
      const tube = 0.4 + 0.05 * Math.sin(7 * across) * Math.sin(13 * around);
      const radius = 1 + tube * Math.cos(across);
      const at = vertex(row, column);
      positions[3 * at] = radius * Math.cos(around);
      positions[3 * at + 1] = tube * Math.sin(across);
      positions[3 * at + 2] = radius * Math.sin(around);
      indices[6 * at] = indices[6 * at + 3] = at;
      indices[6 * at + 1] = vertex(row + 1, column);
      indices[6 * at + 2] = indices[6 * at + 4] = vertex(row + 1, column + 1);
      indices[6 * at + 5] = vertex(row, column + 1);
    }
  }
  return { positions, indices };
}
