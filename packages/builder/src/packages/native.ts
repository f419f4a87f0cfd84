import type { Package } from './package.ts';

/** The same as for Cloudflare Workers, whose builds of a package suit Cloche best. */
export const CONDITIONS = ['workerd', 'worker', 'browser'];

const natives = new WeakMap<Package, boolean>();

/** Whether it needs machine code on Node. */
export function isNative(pkg: Package): boolean {
  return natives.getOrInsertComputed(pkg, ({ manifest, paths }) => {
    const needsLoader = ['bindings', 'node-gyp-build', 'prebuild-install'].some((name) =>
      Object.hasOwn(Object(manifest.dependencies), name),
    );
    const hasAddon = paths.some((path) => path === 'binding.gyp' || path.endsWith('.node'));
    return Boolean(manifest.gypfile || manifest.napi) || needsLoader || hasAddon;
  });
}

/** Whether it needs machine code, and has no build for the web to fall back on. */
export function isNativeOnly(pkg: Package): boolean {
  const { exports = '', browser } = pkg.manifest;
  const exported = JSON.stringify(exports);
  return (
    isNative(pkg) &&
    !browser &&
    !CONDITIONS.some((condition) => exported.includes(`"${condition}"`))
  );
}
