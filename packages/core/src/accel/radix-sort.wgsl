// Sorts pairs of a key and a value, six bits of the key at a time. Each invocation has a run of 64 pairs to itself,
// so there are no barriers and no atomics, and equal keys keep their order.

const RUN = 64u;
const DIGITS = 64u;

// All but the counts are places in `scratch`.
struct Pass {
  count: u32,
  input: u32,
  output: u32,
  // For each digit, for each run: first how often the digit occurs, then where the run's first such pair goes.
  table: u32,
  shift: u32,
}

@group(0) @binding(1) var<uniform> sort: Pass;
@group(0) @binding(2) var<storage, read_write> scratch: array<u32>;

fn endOfRun(run: u32) -> u32 {
  return min(sort.count, (run + 1) * RUN);
}

fn tableEntry(run: u32, key: u32) -> u32 {
  return sort.table + ((key >> sort.shift) % DIGITS) * ((sort.count + RUN - 1) / RUN) + run;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn countDigits(@builtin(global_invocation_id) id: vec3u) {
  let run = itemIndex(id);
  for (var i = run * RUN; i < endOfRun(run); i++) {
    scratch[tableEntry(run, scratch[sort.input + 2 * i])]++;
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn scatter(@builtin(global_invocation_id) id: vec3u) {
  let run = itemIndex(id);
  for (var i = run * RUN; i < endOfRun(run); i++) {
    let key = scratch[sort.input + 2 * i];
    let entry = tableEntry(run, key);
    let place = scratch[entry];
    scratch[entry] = place + 1;
    scratch[sort.output + 2 * place] = key;
    scratch[sort.output + 2 * place + 1] = scratch[sort.input + 2 * i + 1];
  }
}

// A prefix sum in two halves. This one writes each run's total to `output`.
@compute @workgroup_size(WORKGROUP_SIZE)
fn sumRuns(@builtin(global_invocation_id) id: vec3u) {
  let run = itemIndex(id);
  var sum = 0u;
  for (var i = run * RUN; i < endOfRun(run); i++) {
    sum += scratch[sort.input + i];
  }
  if run * RUN < sort.count {
    scratch[sort.output + run] = sum;
  }
}

// Once `output` holds the sum of all runs before, this replaces each number by the sum of all numbers before.
@compute @workgroup_size(WORKGROUP_SIZE)
fn spreadSums(@builtin(global_invocation_id) id: vec3u) {
  let run = itemIndex(id);
  var sum = select(0, scratch[sort.output + run], run > 0);
  for (var i = run * RUN; i < endOfRun(run); i++) {
    let number = scratch[sort.input + i];
    scratch[sort.input + i] = sum;
    sum += number;
  }
}
