import { expect, test } from 'vitest';
import { appliesToTarget } from './cfg.ts';
import { planBuild } from './plan.ts';

const LISTED: [string, string, object?][] = [
  ['base64', '0.13.1', { isTerrariums: true }],
  ['base64', '0.22.1'],
  ['fastly', '0.13.2'],
  ['fastly', '0.8.9'],
  ['http', '0.1.0', { isTerrariums: true, isOwn: true }],
  ['http', '0.2.12'],
  ['log-fastly', '0.13.2', { features: ['std'] }],
];
const CRATES = LISTED.map(([name, version, rest = {}]) => ({
  package: name,
  library: name.replace('-', '_'),
  version,
  file: `${name}-${version}`,
  features: [],
  ...rest,
}));
const COMPUTE = { 'src/main.rs': '#[fastly::main] fn main() {}' };
const TERRARIUM = { 'src/lib.rs': 'guest_app!(answer);' };

function plan(manifest, sources = COMPUTE) {
  const texts = { ...sources, ...(manifest && { 'Cargo.toml': manifest }) };
  const files = new Map(Object.entries(texts).map(([path, text]) => [path, Buffer.from(text)]));
  const { units, notes } = planBuild(files, Object.keys(sources)[0], CRATES);
  const program = units.at(-1);
  return {
    units,
    ...program,
    externs: Object.fromEntries(
      [...program.externs].map(([name, to]) => [name, to.file ?? to.entry]),
    ),
    notes: [...notes.differences, ...notes.unused].map((n) => `${n.file}:${n.line} ${n.message}`),
  };
}

test.each([
  ['"0.13"', '0.13.2', true],
  ['"0.8.2"', '0.8.9', true],
  ['"0.8.*"', '0.8.9', true],
  ['"*"', '0.13.2', true],
  ['">= 0.7, < 0.9"', '0.8.9', true],
  ['"^0.7.3"', '0.8.9', false],
  ['"0.11"', '0.13.2', false],
  ['"=0.13.0"', '0.13.2', false],
  ['"2"', '0.13.2', false],
  ['{ git = "https://example.com/sdk" }', '0.13.2', false],
  ['{ workspace = true }', '0.13.2', false],
])('fastly = %s gets %s', (requirement, version, isQuiet) => {
  const { externs, notes } = plan(`[dependencies]\nfastly = ${requirement}`);
  expect(externs).toEqual({ fastly: `fastly-${version}` });
  expect(notes).toEqual(isQuiet ? [] : [expect.stringMatching(/^Cargo.toml:2 /)]);
});

test('without a manifest, each kind of program has its own versions', () => {
  expect(plan('')).toMatchObject({
    type: 'bin',
    externs: { base64: 'base64-0.22.1', http: 'http-0.2.12', log_fastly: 'log-fastly-0.13.2' },
  });
  expect(plan('', TERRARIUM).externs).toEqual({ base64: 'base64-0.13.1', http: 'http-0.1.0' });
  expect(plan('', { 'src/main.rs': 'extern crate a; guest_app!(f); fn main() {}' })).toMatchObject({
    type: 'cdylib',
    edition: '2015',
  });
});

test('an unknown crate is refused at its line, with the set, unless nothing turns it on', () => {
  const manifest =
    '\ufeff[dependencies]\r\nfastly = "0.13"\r\ntokio = { version = "1", optional = true }\r\n';
  expect(plan(manifest).notes).toEqual([]);
  expect(() => plan(`${manifest}[features]\ndefault = ["tokio/rt"]`)).toThrow(
    /Cargo.toml:3:1: .*no crate "tokio".*base64 0.13 and 0.22, fastly 0.8 and 0.13/,
  );
  expect(plan('[dependencies]\ntokio = "1"\nhttp = "0.2"', TERRARIUM)).toMatchObject({
    externs: { http: 'http-0.1.0' },
    notes: [expect.stringContaining('no crate "tokio"')],
  });
});

test('features turn on features and dependencies, and what has no effect is reported', () => {
  const { features, externs, notes } = plan(`[features]
default = ["a", "http?/std"]
a = ["base64", "dep:logs", "logs/colour"]
off = ["http"]
[dependencies]
base64 = { version = "0.22", optional = true }
http = { version = "0.2", optional = true }
logs = { package = "log-fastly", version = "0.13", optional = true, verison = "1" }
[target.'cfg(unix)'.dependencies]
tokio = "1"
[profile.release]
lto = true`);
  expect(features).toEqual(['default', 'a', 'base64']);
  expect(externs).toEqual({ base64: 'base64-0.22.1', logs: 'log-fastly-0.13.2' });
  expect(notes).toEqual([
    expect.stringMatching(/:8 .*without colour/),
    expect.stringMatching(/:11 "profile" has no effect/),
    expect.stringMatching(/:8 "verison" has no effect/),
  ]);
});

test("a binary has its package's library, wherever both are", () => {
  const { units, externs, notes } = plan(
    `package = { name = "my-app", edition = "2018", default-run = "edge" }
lib = { path = "code\\\\shared.rs" }
bin = [{ name = "tool" }, { name = "edge", path = "./code/edge.rs" }]`,
    { 'code/edge.rs': '', 'code/shared.rs': '', 'src/bin/tool.rs': '' },
  );
  expect(units).toMatchObject([
    { name: 'my_app', type: 'rlib', edition: '2018' },
    { name: 'edge', type: 'bin', entry: 'code/edge.rs' },
  ]);
  expect(externs).toEqual({ my_app: 'code/shared.rs' });
  expect(notes).toEqual([expect.stringMatching(/^src\/bin\/tool.rs:1 .*not built/)]);
});

test.each([
  ['dependencies.a.path = "a"', 'lib.proc-macro = true', /procedural macro/],
  ['dependencies.a.path = "a"', 'dependencies.a.path = "."', /depends on itself/],
  ['dependencies.a.path = "../a"', '', /no crate "a"/],
  ['dependencies.fastly = "latest"', '', /must be a requirement/],
  ['dependencies.fastly.workspace = true\n[workspace]', '', /no \[workspace.dependencies\]/],
  ['package.name = "@/etc/passwd"', '', /not a valid name/],
  ['package.edition = "2020"', '', /must be "2015" or/],
  ['lib.path = "/etc/passwd"', '', /has no etc\/passwd/],
  ['workspace.members = ["b"]', '', /None of these members/],
])('%s is refused, beside a package with "%s"', (manifest, other, message) => {
  expect(() => plan(manifest, { ...COMPUTE, 'a/Cargo.toml': other, 'a/src/lib.rs': '' })).toThrow(
    message,
  );
});

test.each([
  ['wasm32-wasip1', true],
  ['x86_64-unknown-linux-gnu', false],
  ['cfg(target_arch = "wasm32")', true],
  ['cfg(not(target_family = "wasm"))', false],
  ['cfg(all(any(unix, target_os = "wasi"), not(windows)))', true],
  ['cfg(any())', false],
])('the platform %s applies: %s', (platform, applies) => {
  expect(appliesToTarget(platform)).toBe(applies);
});
