// `npm run dev` in a sample's folder: serves that sample alone.
process.argv.splice(2, 0, 'scripts/serve-sample.ts');
await import('./run.js');
