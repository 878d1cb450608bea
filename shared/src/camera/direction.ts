export type Vector = [x: number, y: number, z: number];

/** The unit vector `azimuth` degrees round from +z towards +x, and `elevation` degrees above the horizon. */
export function direction(azimuth: number, elevation: number): Vector {
  const [around, up] = [azimuth, elevation].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.cos(up) * Math.sin(around), Math.sin(up), Math.cos(up) * Math.cos(around)];
}
