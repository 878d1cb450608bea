// Writes the API reference, from the comments and types of all that the package exports.
import { join } from 'node:path';
import { Application } from 'typedoc';
import { entryPoints } from './package/layout.ts';
import { repository, siteFolder } from './samples.ts';

const typedoc = await Application.bootstrap({
  name: 'raylab API',
  entryPoints: [...entryPoints.values()].map((file) => file.replaceAll('\\', '/')),
  tsconfig: join(repository, 'tsconfig.json'),
  skipErrorChecking: true, // The type check is a step of its own.
  excludeInternal: true,
  excludePrivate: true,
  excludeProtected: true,
  excludeExternals: true,
  disableSources: true,
  readme: 'none',
  logLevel: 'Error',
});

// A module goes by the name that users import, and not by its path.
const names = new Map([...entryPoints].map(([name, file]) => [file, name]));
const modules = typedoc.getEntryPoints() ?? process.exit(1);
for (const module of modules) module.displayName = names.get(join(module.sourceFile.fileName))!;

const project = typedoc.converter.convert(modules);
await typedoc.generateDocs(project, process.argv[2] ?? join(siteFolder, 'api'));
process.exitCode = typedoc.logger.hasErrors() ? 1 : 0;
