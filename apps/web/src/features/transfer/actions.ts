// The ways in and out of the browser. The code behind them is loaded after the first paint.
import { lazyModule } from '../../ui/lazy.ts';
import { pickFiles } from '../../ui/local-files.ts';

const transfer = lazyModule(() => import('./transfer.ts'));

export async function importProject(): Promise<void> {
  const [file] = await pickFiles({ accept: '.zip,.gz,.tgz,.wasm' });
  if (file) await (await transfer()).openProjectFile(file);
}

export async function exportZip(): Promise<void> {
  (await transfer()).saveZip();
}

export async function uploadFiles(folder: string): Promise<void> {
  const files = await pickFiles({ multiple: true });
  await (await transfer()).importFiles(files, folder);
}

export async function dropFiles({ items }: DataTransfer, folder: string): Promise<void> {
  // The items can be read only while the event is being handled.
  const picked = [...items].flatMap((item) => item.webkitGetAsEntry() ?? item.getAsFile() ?? []);
  await (await transfer()).importFiles(picked, folder);
}
