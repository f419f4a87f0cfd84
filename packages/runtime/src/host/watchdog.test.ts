import { DEFAULT_LIMITS } from '@cloche/protocol';
import { expect, onTestFinished, test } from 'vitest';
import loadWabt from 'wabt';
import { prepareModule } from '../guests/terrarium/prepare.ts';
import { Runtime } from '../runtime.ts';
import { u32 } from '../sandbox/wasm/encode.ts';
import { SECTION, WasmModule } from '../sandbox/wasm/module.ts';

const wabt = await loadWabt();

function assemble(body: string) {
  const text = `(module (memory 1) (func (export "run") ${body}))`;
  return wabt.parseWat('main.wat', text).toBinary({}).buffer;
}

/** What a hole in the metering would let through: a prepared module with its loop as it was. */
function unmetered(wasm: Uint8Array) {
  const bodiesOf = (module) => module.read(SECTION.code).vector((reader) => reader.sized());
  const module = new WasmModule(prepareModule(wasm, DEFAULT_LIMITS));
  const bodies = bodiesOf(module).with(0, bodiesOf(new WasmModule(wasm))[0]);
  const sized = bodies.flatMap((body) => [...u32(body.length), ...body]);
  module.replace(SECTION.code, Uint8Array.from([...u32(bodies.length), ...sized]));
  return module.encode();
}

test('a worker that a guest holds is replaced: the culprit is blamed, and its neighbour may try again', async () => {
  const errors = [];
  const runtime = await Runtime.start({
    limits: DEFAULT_LIMITS,
    workers: 1,
    memoryBytes: 2 ** 28,
    reset: 'whole-copy',
    egressAllow: [],
    dnsServer: { host: '127.0.0.1', port: 9 },
    stuckMs: 2000,
    onError: (error) => errors.push(error),
  });
  onTestFinished(() => runtime.close());
  function ask(id: string, wasm: Uint8Array) {
    const program = {
      id,
      env: {},
      clean: String,
      emit() {},
      artifact: async () => ({ kind: 'terrarium', wasm }),
    };
    const { signal } = new AbortController();
    const request = { id, method: 'GET', url: 'http://a/', headers: [], body: null, signal };
    return runtime.handle(program, { ...request, clientAddress: '' }).response.then(
      ({ status }) => status,
      ({ code }) => code,
    );
  }
  const sound = prepareModule(assemble(''), DEFAULT_LIMITS);
  expect(await ask('sound', sound)).toBe(200);

  const culprit = ask('culprit', unmetered(assemble('(loop $again (br $again))')));
  const [worker] = runtime.pool.workers;
  await expect.poll(() => worker.pulse.get('runningTask')).toBe(2);
  expect(await Promise.all([culprit, ask('sound', sound)])).toEqual(['CPU_LIMIT', 'OVERLOADED']);
  expect(await ask('sound', sound)).toBe(200);
  expect(errors).toMatchObject([{ message: 'A guest worker stopped' }]);
  expect(runtime.stats.bytes.instances).toBe(0);
});
