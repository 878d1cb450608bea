import { sceneShader } from '@raylab/scene';
import camera from '../wgsl/camera.wgsl';
import random from '../wgsl/random.wgsl';
import cameras from './cameras.wgsl';
import integrator from './integrator.wgsl';
import distribution from './lights/distribution.wgsl';
import environment from './lights/environment.wgsl';
import lights from './lights/lights.wgsl';
import punctual from './lights/punctual.wgsl';
import triangles from './lights/triangles.wgsl';
import bsdf from './materials/bsdf.wgsl';
import ggx from './materials/ggx.wgsl';
import glass from './materials/glass.wgsl';
import opaque from './materials/opaque.wgsl';
import maths from './maths.wgsl';
import options from './options.wgsl';
import sampler from './sampler.wgsl';
import surface from './surface.wgsl';

/** Everything of the path tracer but the loop that drives it. */
export const integratorCode = [
  ...[integrator, surface, cameras, sampler, options, maths],
  ...[bsdf, opaque, glass, ggx],
  ...[lights, triangles, punctual, environment, distribution],
  ...[camera, random, sceneShader],
];
