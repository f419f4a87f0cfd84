// One Rust module on Cloche and on Viceroy. Both give every request fresh memory.
import { compile } from '../packages/builder/src/rust/compile.ts';
import { findToolchain } from '../packages/builder/src/rust/toolchain.ts';
import { DEFAULT_LIMITS } from '../packages/protocol/src/index.ts';
import { type Contender, race } from './load.ts';
import { judge, median } from './report.ts';
import { newFolder, startCloche, startViceroy, viceroyVersion } from './servers.ts';

const ENTRY = 'src/main.rs';
const HELLO = `use fastly::{Error, Request, Response};

#[fastly::main]
fn main(_request: Request) -> Result<Response, Error> {
    Ok(Response::from_body("Hello"))
}`;
const CONNECTIONS = [8, 64];

export async function measureCompute() {
  const version = viceroyVersion();
  if (!findToolchain()) return console.log('  Skipped: Rust is not set up.');
  if (!version)
    return console.log('  Skipped: put viceroy on the path, or name it in CLOCHE_BENCH_VICEROY.');
  const files = new Map([[ENTRY, Buffer.from(HELLO)]]);
  const { wasm } = await compile({
    files,
    entry: ENTRY,
    scratch: newFolder(),
    cacheFolder: newFolder(),
    limits: DEFAULT_LIMITS,
  });
  const module = { 'module.wasm': { base64: Buffer.from(wasm).toString('base64') } };
  const hosts = {
    Cloche: await (await startCloche()).deploy(module),
    [version]: await startViceroy(wasm),
  };

  const label = (host: string, connections: number) =>
    `Rust hello, ${connections} connections: ${host}`;
  const rates = await race(
    CONNECTIONS.flatMap((connections) =>
      Object.entries(hosts).map(([host, app]): [string, Contender] => [
        label(host, connections),
        { apps: [app], body: 'Hello', connections },
      ]),
    ),
  );
  for (const connections of CONNECTIONS) {
    const [own, peer] = ['Cloche', version].map((host) => median(rates[label(host, connections)]));
    judge(label('Cloche / Viceroy', connections), own / peer, { least: 0.5 });
  }
}
