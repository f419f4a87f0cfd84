import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Locator, test } from '@playwright/test';

/** Writes the files to disk, and drops the top entries as the operating system would. */
export async function drop(target: Locator, files: Record<string, string | Uint8Array>) {
  const root = test.info().outputPath();
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(root, path)), { recursive: true });
    await writeFile(join(root, path), content);
  }
  const tops = new Set(Object.keys(files).map((path) => join(root, path.split('/')[0])));
  const box = (await target.boundingBox())!;
  const session = await target.page().context().newCDPSession(target.page());
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    const data = { items: [], files: [...tops], dragOperationsMask: 1 };
    await session.send('Input.dispatchDragEvent', { type, x: box.x + 20, y: box.y + 10, data });
  }
}
