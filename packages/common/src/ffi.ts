/** Node would tell every operator that the module is experimental. Its version is pinned. */
export function loadFfi(): typeof import('node:ffi') {
  const original = Object.getOwnPropertyDescriptor(process, 'emitWarning') ?? {};
  process.emitWarning = (): void => {};
  try {
    return process.getBuiltinModule('node:ffi');
  } finally {
    Object.defineProperty(process, 'emitWarning', original);
  }
}
