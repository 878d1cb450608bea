import { readFileSync } from 'node:fs';
import { difference, expect, openSample, pixelAt, readCanvas, renderSample, test } from '../support/test.ts';

const NAME = '13-bvh-builders';
const withPanel = { width: 96, height: 96, gui: 1 };
const readout = (page, label) => page.locator(`output[aria-label="${label}"]`);
const choose = (page, option) => page.locator(`select:has(option[value="${option}"])`).selectOption(option);
const costOf = async (page, label) =>
  Number((await readout(page, label).textContent()).match(/cost ([\d.]+)/)[1]);

async function save(page) {
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save BLAS' }).click();
  return readFileSync(await (await download).path());
}

async function load(page, name, buffer) {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Load BLAS' }).click();
  await (await chooser).setFiles({ name, mimeType: '', buffer });
}

/** The picture after whatever is under way: a button's action waits for the frame before it to end. */
async function settledPicture(page) {
  await save(page);
  await save(page);
  return readCanvas(page);
}

test('every builder gives the same picture, and those that search harder give cheaper trees', async ({
  page,
}) => {
  const picture = await renderSample(page, NAME, withPanel, { 'set.view': 'scene' });
  const cost = { yours: await costOf(page, 'yours') };
  for (const builder of ['lbvh', 'binned-sah', 'thorough-sah', 'sbvh']) {
    await choose(page, builder);
    cost[builder] = await costOf(page, builder);
    await expect(readout(page, 'Showing')).toContainText(builder);
    expect(difference(await settledPicture(page), picture), builder).toBeUndefined();
  }
  expect(cost['binned-sah']).toBeLessThan(Math.min(cost.yours, cost.lbvh));
  expect(cost.sbvh).toBeLessThan(Math.min(cost['binned-sah'], cost['thorough-sah']));
});

test('the cost shown is the mean work of random lines, and the root is drawn round the wheel', async ({
  page,
}) => {
  await openSample(page, NAME, withPanel, { 'set.depth': 0, camera: '0,3.2,14,0,3.2,0' });
  const [shownCost, picture, bytes] = [await costOf(page, 'yours'), await readCanvas(page), await save(page)];

  await page.goto('/e2e/support/blank.html');
  const { meanWork, root } = await page.evaluate(async (base64) => {
    const { createContext } = await import('/packages/core/src/index.ts');
    const { seededRandom } = await import('/e2e/support/random.ts');
    const blas = await (
      await createContext()
    ).loadBlas(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
    const { boxes, isLeaf, first, count } = await blas.readTree();

    // Lines between two uniform points of a sphere are uniform among all lines that meet it.
    const random = seededRandom(1);
    const onSphere = () => {
      const [y, angle] = [2 * random() - 1, 2 * Math.PI * random()];
      const radius = 5 * Math.sqrt(1 - y * y);
      return [radius * Math.cos(angle), 3.2 + 5 * y, radius * Math.sin(angle)];
    };
    const workIn = (entry, from, to) => {
      let [near, far] = [0, 1];
      for (const axis of [0, 1, 2]) {
        const ends = [0, 3].map(
          (side) => (boxes[6 * entry + side + axis] - from[axis]) / (to[axis] - from[axis]),
        );
        [near, far] = [Math.max(near, Math.min(...ends)), Math.min(far, Math.max(...ends))];
      }
      if (near > far) return 0;
      if (isLeaf[entry]) return count[entry];
      let work = 1.5;
      for (let child = 0; child < count[entry]; child++) work += workIn(first[entry] + child, from, to);
      return work;
    };
    const works = Array.from({ length: 40_000 }, () => workIn(0, onSphere(), onSphere())).filter(Boolean);
    return { meanWork: works.reduce((a, b) => a + b) / works.length, root: [...boxes.subarray(0, 6)] };
  }, bytes.toString('base64'));
  expect(Math.abs(meanWork / shownCost - 1)).toBeLessThan(0.05);

  // Coming from the left, the first thing that is not night is the root's near edge.
  const edge = 48 + (48 / Math.tan((17 * Math.PI) / 180)) * (root[0] / (14 - root[5]));
  let x = 0;
  while (pixelAt(picture, x, 30)[0] < 100) x++;
  expect(Math.abs(x + 0.5 - edge)).toBeLessThan(1.5);
});

test('a saved tree comes back, and a damaged file gives its error and keeps the scene', async ({ page }) => {
  const ofSbvh = await renderSample(page, NAME, withPanel, { 'set.builder': 'sbvh' });
  const bytes = await save(page);
  await choose(page, 'yours');
  await expect(readout(page, 'yours')).toBeVisible();
  const ofYours = await settledPicture(page);
  expect(difference(ofYours, ofSbvh)).toBeDefined();

  const damaged = Buffer.from(bytes);
  damaged[damaged.length >> 1] ^= 1;
  await load(page, 'damaged.blas', damaged);
  await expect(readout(page, 'File')).toContainText('checksum is wrong');
  expect(difference(await settledPicture(page), ofYours)).toBeUndefined();

  await load(page, '<b>.blas', bytes);
  await expect(readout(page, 'File')).toHaveText('<b>.blas');
  expect(await costOf(page, 'from a file')).toBe(await costOf(page, 'sbvh'));
  expect(difference(await settledPicture(page), ofSbvh)).toBeUndefined();
});
