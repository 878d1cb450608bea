import { build } from 'vite';
import { benchmarkConfig } from './benchmark-config.ts';

await build({ ...benchmarkConfig(), base: './' });
