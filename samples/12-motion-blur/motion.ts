import type { MatrixKeyframe, SrtKeyframe } from '@raylab/core';
import { mat4, quat } from 'gl-matrix';
import { HUB } from './scene.ts';

// #region bounce
export const bounce: SrtKeyframe[] = [
  { time: 0, translation: [0.5, 2.9, 0] },
  { time: 0.25, translation: [0.9, 2.1, 0] },
  { time: 0.42, translation: [1.3, 0.4, 0] }, // touches the floor
  { time: 0.46, translation: [1.4, 0.28, 0], scale: [1.2, 0.7, 1.2] }, // squashed
  { time: 0.5, translation: [1.5, 0.4, 0] }, // round again
  { time: 0.65, translation: [2.3, 2.1, 0] },
  { time: 0.8, translation: [3.2, 1.4, 0] }, // lands on the block, and stays
];
// #endregion bounce

// #region turn
/** A quarter turn about the hub, from an angle in degrees. */
export function quarterTurn(from: number): SrtKeyframe[] {
  return [0, 1].map((time) => ({
    time,
    rotation: quat.fromEuler(quat.create(), 0, 0, from + 90 * time),
    translation: HUB,
  }));
}
// #endregion turn

// #region matrices
/** The same poses at the same times. Only what happens between them differs. */
export function asMatrices(keyframes: SrtKeyframe[]): MatrixKeyframe[] {
  return keyframes.map(({ time, scale = [1, 1, 1], rotation = [0, 0, 0, 1], translation = [0, 0, 0] }) => ({
    time,
    transform: mat4.fromRotationTranslationScale(mat4.create(), rotation, translation, scale),
  }));
}
// #endregion matrices
