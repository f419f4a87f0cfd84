export default Reflect.get(globalThis, 'process') as object;
