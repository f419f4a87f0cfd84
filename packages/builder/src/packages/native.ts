import type { Package } from './package.ts';

/** The same as for Cloudflare Workers, whose builds of a package suit Cloche best. */
export const CONDITIONS = ['workerd', 'worker', 'browser'];

/** Whether it needs machine code, and has no build for the web to fall back on. */
export function isNativeOnly({ manifest, paths }: Package): boolean {
  const needsLoader = ['bindings', 'node-gyp-build', 'prebuild-install'].some((name) =>
    Object.hasOwn(Object(manifest.dependencies), name),
  );
  const native =
    manifest.gypfile ||
    manifest.napi ||
    needsLoader ||
    paths.some((path) => path === 'binding.gyp' || path.endsWith('.node'));
  const exported = JSON.stringify(manifest.exports ?? '');
  return (
    Boolean(native) &&
    !manifest.browser &&
    !CONDITIONS.some((condition) => exported.includes(`"${condition}"`))
  );
}
