import { countTriangles } from '@raylab/scene';
import { choice, runSample, slider, toggle } from '@raylab/shared';
import { createSingleKernel, frameOptions, uploadPathScene } from '@raylab/shared/path-tracer';
import { PIXEL_FILTERS, PROJECTIONS, STRATEGIES } from '@raylab/shared/path-tracer';
import { vec3 } from 'gl-matrix';
import { STAGE_CAMERA, STAGE_NAMES } from '../../media/stages.ts';
import { createFilm } from './film.ts';
import { createSaveHdrButton } from './hdr.ts';
import { cameraUniform, eyeOf, offerCameras } from './model-cameras.ts';
import pathCode from './path.wgsl';
import { chooseSubject } from './subject.ts';
import viewsCode from './views.wgsl';

/** In the order of the constants in views.wgsl. The film makes the other two views. */
const SURFACE_VIEWS = ['light', 'normal', 'albedo', 'depth'];

const options = {
  camera: STAGE_CAMERA,
  settings: {
    scene: choice('showpiece', STAGE_NAMES, { rebuild: true }),
    floor: toggle(true, { label: 'Floor under model', rebuild: true }),
    view: choice('light', [...SURFACE_VIEWS, 'variance', 'effort'], { rebuild: true }),
    sampling: choice('both', ['both', 'lights', 'materials'], { rebuild: true }),
    compensate: toggle(true, { label: 'Keep energy', rebuild: true }),
    maxBounces: slider(12, { min: 0, max: 64, step: 1 }),
    lowDiscrepancy: toggle(true),
    tolerance: slider(0.005, { min: 0, max: 0.1, step: 0.001, label: 'Noise tolerance' }),
    fireflyLimit: slider(0, { min: 0, max: 20, step: 0.5 }),
    skyIntensity: slider(1, { min: 0, max: 4 }),
    pixelFilter: choice('tent', PIXEL_FILTERS),
    projection: choice('perspective', PROJECTIONS),
    aperture: slider(0.03, { min: 0, max: 0.1, step: 0.001 }),
    focus: slider(1, { min: 0.25, max: 2 }),
  },
  maxFrames: 1024,
  toneMapping: 'aces' as const,
  acceptsModels: true,
};

runSample(options, async (sample) => {
  const { context, settings } = sample;
  const subject = await chooseSubject(sample, settings.scene, settings.floor);
  const scene = await uploadPathScene(sample, subject.scene, sample.progress('Building'));

  const [trace, film] = await Promise.all([
    createSingleKernel(context, scene, [pathCode, viewsCode], {
      ...STRATEGIES[settings.sampling],
      COMPENSATES: settings.compensate,
      VIEW: Math.max(SURFACE_VIEWS.indexOf(settings.view), 0),
    }),
    createFilm(sample),
  ]);

  subject.keep();
  sample.overlay.append(createSaveHdrButton(film.read));
  const chosenCamera = offerCameras(sample, subject);
  sample.readout('Triangles', countTriangles(subject.scene).toLocaleString('en'));
  scene.warnings.forEach(({ message }, i) => sample.readout(`Warning ${i + 1}`, message));

  return (frame) => {
    const own = chosenCamera(frame);
    // The lens is measured in distances to the subject, so that its settings suit a model of any size.
    const distance = vec3.distance(own ? eyeOf(own) : frame.camera.position, subject.centre) || 1;
    const lens = { focusDistance: settings.focus * distance, lensRadius: settings.aperture * distance };
    const projection = own?.type === 'orthographic' ? own.type : settings.projection;

    trace(frame.size, {
      ...film.load(frame),
      camera: own ? cameraUniform(own, frame.size, lens.focusDistance) : frame.camera,
      options: frameOptions(frame, { ...settings, ...lens, projection }),
    });
    film.develop(frame, settings);
  };
});
