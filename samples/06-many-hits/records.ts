import type { HitEntry } from '@raylab/core';

export type Color = [red: number, green: number, blue: number];
export type HitRecord = (HitEntry & { record: { color: Color } }) | null;

// #region records
/** Makes a record for each hit group. The fields are those of the shader's `@record` struct. */
export const GROUPS = {
  matte: (color: Color) => ({ group: 'matte', record: { color } }),
  glossy: (color: Color) => ({ group: 'glossy', record: { color, shininess: 40 } }),
  spotted: (color: Color) => ({
    group: 'spotted',
    record: { color, spots: [0.9, 0.86, 0.75], spacing: 0.3 },
  }),
};
const { matte, glossy, spotted } = GROUPS;

export const hitRecords: HitRecord[] = [
  matte([0.36, 0.5, 0.22]), // 0: the ground
  glossy([0.06, 0.22, 0.7]), // 1: the left cap
  matte([0.55, 0.72, 0.9]), // 2: and stem
  spotted([0.75, 0.04, 0.03]), // 3: the middle cap
  matte([0.9, 0.84, 0.7]), // 4: and stem
  glossy([0.9, 0.45, 0.03]), // 5: the right cap
  spotted([0.3, 0.13, 0.05]), // 6: and stem
  spotted([0.35, 0.08, 0.55]), // 7: spare
  null, // 8: no shaders at all
];
// #endregion records
