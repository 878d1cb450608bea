// Which part of the picture a launch draws. Only its shaders know, so this is a guess from the sizes.

/** `image` is the texture that the launch writes to. */
interface Drawing {
  size: readonly number[];
  image?: { width: number; height: number };
}

/** x and y, from 0 to 1. */
export interface Region {
  start: number[];
  size: number[];
}

/** Launches that just fill their image side by side, or one below another, are strips of it. Any other is all of it. */
export function regionOf<T extends Drawing>(launch: T, launches: T[]): Region {
  const region = { start: [0, 0], size: [1, 1] };
  if (!launch.image) return region;
  const whole = [launch.image.width, launch.image.height];
  const strips = launches.filter(({ image }) => image === launch.image);
  for (const axis of [0, 1]) {
    const lengthOf = (some: T[]): number => some.reduce((sum, { size }) => sum + size[axis], 0);
    if (lengthOf(strips) !== whole[axis] || strips.some(({ size }) => size[1 - axis] !== whole[1 - axis]))
      continue;
    region.start[axis] = lengthOf(strips.slice(0, strips.indexOf(launch))) / whole[axis];
    region.size[axis] = launch.size[axis] / whole[axis];
  }
  return region;
}
