import { fromDisk } from '@raylab/scene/disk';
import { loadModel, type Scene } from '@raylab/scene/importers';
import { statSync } from 'node:fs';
import { showFraction } from './terminal.ts';

/** Loads a model from disk. `onFile` is given each file that it needed, by its path from the model's folder. */
export function readModel(path: string, onFile?: (path: string, bytes: Uint8Array) => void): Promise<Scene> {
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status) throw new Error(`There is no file "${path}".`);
  if (!status.isFile()) throw new Error(`"${path}" is not a file. Name the model itself, not its folder.`);

  const disk = fromDisk(path);
  const read: typeof disk.read = async (file, request) => {
    const bytes = await disk.read!(file, request);
    if (bytes) onFile?.(file, bytes);
    return bytes;
  };
  return loadModel({ ...disk, read }, { onProgress: (fraction) => showFraction('Loading', fraction) });
}
