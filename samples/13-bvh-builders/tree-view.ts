import type { Context, Tlas, Tree } from '@raylab/core';

/** What a visit to a node costs, in triangle tests. `statistics.sahCost` counts the same. */
const NODE_COST = 1.5;

export interface TreeView {
  bindings: { tree: Tlas; boxes: GPUBuffer };
  destroy(): void;
}

// #region view
/** Makes the tree's boxes something to trace: all of them, or those of one depth. */
export async function createTreeView(context: Context, tree: Tree, depth?: number): Promise<TreeView> {
  const floats: number[] = [];
  tree.depths.forEach((ownDepth, entry) => {
    const isLeaf = tree.isLeaf[entry];
    // A branch that ends early is shown by its leaf.
    if (depth === undefined || ownDepth === depth || (isLeaf && ownDepth < depth)) {
      const cost = isLeaf ? tree.count[entry] : NODE_COST;
      floats.push(...tree.boxes.subarray(6 * entry, 6 * entry + 6), cost);
    }
  });

  const aabbs = new Float32Array(floats);
  const blas = await context.buildBlas({ label: 'boxes', geometries: [{ aabbs, stride: 7 * 4 }] });
  const tlas = await context.buildTlas({ label: 'boxes', instances: [{ blas }] });
  const boxes = context.createBuffer(aabbs);
  return {
    bindings: { tree: tlas, boxes },
    destroy: () => [tlas, blas, boxes].forEach((part) => part.destroy()),
  };
}
// #endregion view
