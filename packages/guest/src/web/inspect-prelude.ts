// Node's inspector lists the members of Atomics as it loads, and this engine has none. The
// stand-in is removed again before any program runs.
Object.defineProperty(globalThis, 'Atomics', { value: {}, configurable: true });
