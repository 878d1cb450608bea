import { writeFileSync } from 'node:fs';
import { findSamples } from '../../scripts/samples.ts';
import { encodePng } from '../support/picture.ts';
import { expect, test } from '../support/test.ts';
import { compareWithReference, referencePath, takeScreenshot } from './reference.ts';

for (const sample of findSamples()) {
  test(`${sample.name} matches its screenshot`, async ({ page }, testInfo) => {
    const picture = await takeScreenshot(page, sample);
    const mismatch = compareWithReference(picture, sample);
    if (mismatch) {
      const path = testInfo.outputPath('actual.png');
      writeFileSync(path, encodePng(picture));
      await testInfo.attach('screenshot-actual.png', { path });
      await testInfo.attach('screenshot-expected.png', { path: referencePath(sample) });
    }
    expect(mismatch, `if the change is meant: npm run screenshots:update -- ${sample.name}`).toBeUndefined();
  });
}
