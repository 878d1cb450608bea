export const BUILD_MODES = ['default', 'fast-build', 'fast-trace'] as const;
export const SCENE_NAMES = ['blob', 'interior', 'million', 'instances'] as const;

export type SceneName = (typeof SCENE_NAMES)[number];

export interface Options {
  scenes: SceneName[];
  rays: number;
  rounds: number;
  build: (typeof BUILD_MODES)[number];
}

/** Their buffer fits WebGPU's default limits, and their launch one dispatch. */
const MAX_RAYS = 2048 * 1024;

/** Checks the options as typed on the command line or into the page. */
export function parseOptions(typed: Partial<Record<keyof Options, string>>): Options {
  const { scenes = SCENE_NAMES.join(), rays = '65536', rounds = '3', build = 'default' } = typed;
  return {
    scenes: scenes
      .split(',')
      .filter(Boolean)
      .map((name) => oneOf('scenes', name.trim(), SCENE_NAMES)),
    rays: wholeNumber('rays', rays, MAX_RAYS),
    rounds: wholeNumber('rounds', rounds, 100),
    build: oneOf('build', build, BUILD_MODES),
  };
}

function oneOf<T extends string>(option: string, value: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new Error(`"${value}" is no choice for ${option}. Use ${choices.join(', ')}.`);
}

function wholeNumber(option: string, text: string, max: number): number {
  const value = Number(text);
  if (Number.isInteger(value) && value >= 1 && value <= max) return value;
  throw new Error(`${option} must be a whole number from 1 to ${max}, not "${text}".`);
}
