// #region close
override QUEUE: u32;

@group(0) @binding(0) var<storage, read_write> workgroups: vec3u;

// One invocation. It turns a queue's length into the size of the dispatch that will empty it.
@compute @workgroup_size(1)
fn close() {
  let length = atomicExchange(&queues.added[QUEUE], 0);
  queues.closed[QUEUE] = length;
  // #region round
  workgroups = vec3u((length + WORKGROUP_SIZE - 1) / WORKGROUP_SIZE, 1, 1);
  // #endregion round
}
// #endregion close
