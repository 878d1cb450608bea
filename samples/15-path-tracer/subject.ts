// What to show: one of the built-in scenes, or the reader's model in the studio.
import { RaylabError } from '@raylab/core';
import { composeScene, loadModel, plane, sceneBounds } from '@raylab/scene';
import type { Environment, ModelSource, Scene, Vec3 } from '@raylab/scene';
import type { Sample } from '@raylab/shared';
import { vec3 } from 'gl-matrix';
import { STAGE_CAMERA, STAGES } from '../../media/stages.ts';
import { studio } from '../../media/studio.ts';

type StageName = keyof typeof STAGES;
type Shell = Pick<Sample, 'droppedModel' | 'progress' | 'fitCamera'>;

export interface Subject {
  scene: Scene;
  /** Where the lens is focused. */
  centre: Vec3;
  /** Call this once the scene is on the GPU. Until then, a failure leaves the last subject in place. */
  keep(): void;
}

/** What the reader has brought. It outlives a run of the setup. */
interface Brought {
  stage: StageName;
  lastDrop?: ModelSource;
  model?: Scene;
  environment?: Environment;
  hasMovedCamera?: boolean;
}

const STAGE_BOUNDS = { min: [-1, 0, -1], max: [1, 2, 1] };
let kept: Brought | undefined;

export async function chooseSubject(shell: Shell, stage: StageName, hasFloor: boolean): Promise<Subject> {
  // Choosing another scene puts the reader's model and sky away.
  const brought: Brought = { ...kept, stage };
  if (kept?.stage !== stage) brought.model = brought.environment = undefined;

  let sources: (string | ModelSource)[] = [];
  if (shell.droppedModel && shell.droppedModel !== brought.lastDrop) sources = [shell.droppedModel];
  else if (!kept) sources = urlsInAddress();
  for (const source of sources) {
    const loaded = await loadModel(source, shell.progress('Loading'));
    if (loaded.environment) brought.environment = loaded.environment;
    else brought.model = loaded;
  }
  brought.lastDrop = shell.droppedModel;

  const { model, environment } = brought;
  let scene: Scene;
  let centre = STAGE_CAMERA.target as Vec3;
  if (model) {
    const bounds = sceneBounds(model);
    scene = { ...(hasFloor ? standOnFloor(model, bounds) : model), environment: studio() };
    centre = vec3.lerp([0, 0, 0], bounds.min, bounds.max, 0.5) as Vec3;
    shell.fitCamera(bounds);
    brought.hasMovedCamera = true;
  } else {
    scene = STAGES[stage]();
    if (brought.hasMovedCamera) shell.fitCamera(STAGE_BOUNDS);
  }
  return {
    scene: environment ? { ...scene, environment } : scene,
    centre,
    keep: () => void (kept = brought),
  };
}

/** `?model=` and `?environment=`. A link from elsewhere must not make the reader's browser fetch from a third site. */
function urlsInAddress(): string[] {
  const query = new URLSearchParams(location.search);
  return ['model', 'environment'].flatMap((name) => {
    const text = query.get(name);
    if (text === null) return [];
    const url = URL.canParse(text, location.href) ? new URL(text, location.href) : undefined;
    if (text && url?.origin === location.origin) return [url.href];
    throw new RaylabError(
      'invalid-url',
      `The address has ${name}=${text}. It must be a file on this page's server. Drop any other file on the picture.`,
    );
  });
}

function standOnFloor(model: Scene, { min, max }: { min: Vec3; max: Vec3 }): Scene {
  const size = vec3.distance(min, max) || 1;
  // Just below the model, in case it has a floor of its own.
  const position: Vec3 = [(min[0] + max[0]) / 2, min[1] - size / 1000, (min[2] + max[2]) / 2];
  const material = { baseColor: [0.42, 0.42, 0.42] as Vec3, ior: 1 };
  return composeScene([{ model }, { mesh: plane({ segments: 4 }), material, position, scale: 60 * size }]);
}
