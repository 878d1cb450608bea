import { build } from 'vite';
import { samplesConfig } from './samples-config.ts';

// Relative URLs let the site live under any path.
await build({ ...samplesConfig(), base: './' });
