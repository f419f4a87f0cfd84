import type { TypeFiles } from '@cloche/protocol';
import { bundledPackage } from './bundled.ts';

/** A package's declarations, laid out as the editor's compiler expects to find them. */
export async function packageTypes(name: string): Promise<TypeFiles | undefined> {
  const found = bundledPackage(name);
  if (!found) return undefined;
  const files: TypeFiles['files'] = {};
  for (const path of found.paths.filter((each) => /(^package\.json|\.d\.[cm]?ts)$/.test(each))) {
    files[`node_modules/${name}/${path}`] = Buffer.from(await found.read(path)).toString();
  }
  return { files };
}
