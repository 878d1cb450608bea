// npm run screenshots:update [-- 02 03]
import { forEachSample } from './for-each-sample.ts';
import { takeScreenshot, updateReference } from './reference.ts';

await forEachSample(async (sample, render) => {
  const changed = updateReference(await render((page) => takeScreenshot(page, sample)), sample);
  console.log(`${sample.name}: ${changed ? 'updated; `npm run figures` redraws its figures' : 'unchanged'}`);
});
