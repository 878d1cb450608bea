import { expect, openSample, pixelAt, readCanvas, test } from '../support/test.ts';

const SIZE = { width: 640, height: 360 };
const PARTS = {
  'left cap': { x: 140, y: 140, instance: 'leftOffset', geometry: 0 },
  'middle stem': { x: 320, y: 200, instance: 'middleOffset', geometry: 1 },
  'right stem': { x: 490, y: 210, instance: 'rightOffset', geometry: 1 },
};
const LAYOUTS = [
  { leftOffset: 1, middleOffset: 3, rightOffset: 5, stride: 1, rayOffset: 0 },
  { leftOffset: 4, middleOffset: 0, rightOffset: 5, stride: 2, rayOffset: 1 },
];

for (const layout of LAYOUTS) {
  test(`with stride ${layout.stride}, the record that the diagram names is the one that colours the part`, async ({
    page,
  }) => {
    const settings = Object.entries(layout).map(([name, value]) => `set.${name}=${value}`);
    // Large pixels keep the frames cheap.
    await openSample(page, '06-many-hits', { ...SIZE, gui: 1, 'set.pixelSize': 8 }, ...settings);
    const canvas = page.locator('canvas');

    for (const [name, { x, y, instance, geometry }] of Object.entries(PARTS)) {
      const { stride, rayOffset } = layout;
      const index = layout[instance] + geometry * stride + rayOffset;
      await canvas.hover({ position: { x, y } });
      await expect(page.locator('.sum b')).toHaveText(
        [name, layout[instance], geometry, stride, rayOffset, index].map(String),
      );
      await expect(page.locator('.record[aria-current=true] b')).toHaveText(String(index));

      const litChannels = async () => {
        const picture = await readCanvas(page);
        const scale = picture.width / SIZE.width;
        return pixelAt(picture, x * scale, y * scale).map((level) => level > 0);
      };
      await page.getByLabel(`Hit group of record ${index}`).selectOption('matte');
      await page.getByLabel(`Colour of record ${index}`).fill('#ff00ff');
      await expect.poll(litChannels).toEqual([true, false, true]);
      await page.getByLabel(`Hit group of record ${index}`).selectOption('null');
      await expect.poll(litChannels).toEqual([false, false, false]);
    }
  });
}
