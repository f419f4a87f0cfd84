// The keys that `using` looks for. Where the engine has none, the bundler's code uses these.
const own = Symbol as { dispose?: symbol; asyncDispose?: symbol };

export const DISPOSE: symbol = own.dispose ?? Symbol.for('Symbol.dispose');
export const ASYNC_DISPOSE: symbol = own.asyncDispose ?? Symbol.for('Symbol.asyncDispose');
