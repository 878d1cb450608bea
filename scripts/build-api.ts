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
  disableGit: true,
  sourceLinkTemplate: '',
  basePath: repository,
  readme: 'none',
  logLevel: 'Error',
});
const project = await typedoc.convert();
if (!project) process.exit(1);

const names = new Map([...entryPoints].map(([name, file]) => [file, name]));
for (const module of project.children!) module.name = names.get(join(module.sources![0].fullFileName))!;
project.groups?.forEach(({ children }) => children.sort((a, b) => a.name.localeCompare(b.name)));
await typedoc.generateDocs(project, process.argv[2] ?? join(siteFolder, 'api'));
process.exitCode = typedoc.logger.hasErrors() ? 1 : 0;
