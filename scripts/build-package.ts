import { rmSync } from 'node:fs';
import { libFolder } from './package/layout.ts';
import { buildLibrary } from './package/library.ts';
import { buildTemplates, templatesFolder } from './package/templates.ts';

for (const folder of [libFolder, templatesFolder]) rmSync(folder, { recursive: true, force: true });
await buildLibrary();
buildTemplates();
