// Loads every model under the given folders, and prints what it found. Exits with 1 if one fails to load, or if
// its triangles differ from the count in a Markdown table of the folder's README.md.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { fromDisk } from '@raylab/scene/disk';
import { countTriangles, loadModel, supportedExtensions } from '@raylab/scene/importers';

/** From each table with a "Triangles" column, by the file or folder names in its first column. */
function readExpectedCounts(readme: string): Map<string, number> {
  const counts = new Map<string, number>();
  let column = -1;
  for (const line of existsSync(readme) ? readFileSync(readme, 'utf8').split('\n') : []) {
    const cells = line
      .split('|')
      .slice(1)
      .map((cell) => cell.trim());
    if (cells.length === 0 || cells.includes('Triangles')) column = cells.indexOf('Triangles');
    else if (/^[\d,]+$/.test(cells[column] ?? '')) {
      for (const name of cells[0].split(', ')) counts.set(name, Number(cells[column].replaceAll(',', '')));
    }
  }
  return counts;
}

function listModels(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { recursive: true, encoding: 'utf8' })
    .filter((file) => supportedExtensions().includes(extname(file).slice(1).toLowerCase()))
    .map((file) => join(path, file))
    .sort();
}

async function check(file: string, expected: number | undefined): Promise<boolean> {
  try {
    const start = performance.now();
    const scene = await loadModel(fromDisk(file));
    const triangles = countTriangles(scene);
    const isRight = triangles === (expected ?? triangles);
    console.log(
      `${isRight ? 'ok  ' : 'FAIL'} ${file}: ${triangles} triangles (expected ${expected ?? 'any'}), ` +
        `${scene.instances.length} instances, ${scene.materials.length} materials, ` +
        `${scene.textures.length} textures, ${Math.round(performance.now() - start)} ms`,
    );
    for (const { code, message } of scene.warnings) console.log(`       ${code}: ${message}`);
    return isRight;
  } catch (error) {
    console.log(`FAIL ${file}: ${(error as Error).message}`);
    return false;
  }
}

const paths = process.argv.slice(2);
const absent = paths.find((path) => !existsSync(path));
if (paths.length === 0 || absent) {
  console.error(
    absent ? `There is no "${absent}".` : 'Usage: npx tsx scripts/check-models.ts <folder or model>...',
  );
  process.exit(2);
}

const results: boolean[] = [];
for (const path of paths) {
  const counts = readExpectedCounts(join(path, 'README.md'));
  for (const file of listModels(path)) {
    const names = [basename(file), basename(dirname(file)), basename(file, extname(file))];
    results.push(
      await check(
        file,
        names.map((name) => counts.get(name)).find((count) => count !== undefined),
      ),
    );
  }
}
console.log(`${results.filter(Boolean).length} of ${results.length} models passed.`);
process.exitCode = results.length > 0 && results.every(Boolean) ? 0 : 1;
