// Runs one build, and tells its parent by how much that raised this process's resident memory at the most.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { readGeometry } from '../../../packages/core/src/accel/geometry.ts';
import { gatherSoup } from '../../../packages/core/src/accel/soup.ts';
import { build, type BuildJob } from '../../../packages/core/src/bvh/build.ts';
import { ring } from './ring.ts';

// A build never yields, so another thread watches. The system's own high-water mark will not do: it starts at the
// parent's size.
const WATCHER = `
  const { parentPort } = require('node:worker_threads');
  let peak = 0;
  const look = () => (peak = Math.max(peak, process.memoryUsage.rss()));
  setInterval(look, 1);
  parentPort.on('message', () => parentPort.postMessage(look()));
  parentPort.postMessage('ready');
`;

const [method, triangles] = process.argv.slice(2);
const mesh = ring(Number(triangles));
const watcher = new Worker(WATCHER, { eval: true, execArgv: [] });
await once(watcher, 'message');

const before = process.memoryUsage.rss();
build({ soup: gatherSoup([readGeometry('mesh', mesh)]), method: method as BuildJob['method'] });
watcher.postMessage('done');
const [peak] = await once(watcher, 'message');
await watcher.terminate();
process.send!(peak - before, () => process.disconnect());
