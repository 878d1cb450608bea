/**
 * A binary BVH, as every builder returns it. Node 0 is the root.
 * Before it goes to the GPU, encode.ts merges its nodes into ones with four children.
 */
export interface BinaryBvh {
  /**
   * Two numbers a node: `first` and `count`. A node with a count of 0 has the children `first` and `first + 1`.
   * Any other is a leaf with `count` entries of `primitives`, from `first` on.
   */
  nodes: Uint32Array;
  /** Six floats a node: min xyz, max xyz. */
  bounds: Float32Array;
  /** Primitive numbers, in the order of the leaves. */
  primitives: Uint32Array;
}

/** The primitives to build over. A builder may reorder both arrays. */
export interface References {
  /** Six floats each. */
  boxes: Float32Array;
  primitives: Uint32Array;
}

export interface BuildLimits {
  maxLeafSize: number;
  /** The most edges from the root to a leaf. */
  maxDepth: number;
}
