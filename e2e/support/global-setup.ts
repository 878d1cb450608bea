import { findBrowser } from '@raylab/cli/browser';
import { serveSite, serveSources } from './servers.ts';

/** Starts the servers on free ports and tells the workers where they are. Returns the teardown. */
export default async function setup(): Promise<() => Promise<unknown>> {
  await findBrowser(); // Fails early, and unpacks the fallback browser before workers could race to.
  const sources = await serveSources();
  const site = process.env.RAYLAB_BUILT ? await serveSite() : undefined;
  process.env.RAYLAB_SOURCES_URL = sources.url;
  process.env.RAYLAB_SITE_URL = (site ?? sources).url;
  return () => Promise.all([sources.close(), site?.close()]);
}
