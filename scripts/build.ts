import { turbo } from './turbo.ts';

process.exitCode = turbo('build:pages', 'build:samples', ...process.argv.slice(2));
if (process.exitCode === 0)
  console.log('The site is in dist/site/. Serve it from any path of any static host.');
