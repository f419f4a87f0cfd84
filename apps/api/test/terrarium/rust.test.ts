import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { startUpstream } from '../support/mocks.ts';
import { HAS_RUST } from '../support/rust.ts';
import { ownServer, sharedServer } from '../support/server.ts';
import { diagnosticsOf } from './programs.ts';

const upstream = await startUpstream();
afterAll(upstream.close);
const server = sharedServer(() => ({ EGRESS_ALLOW: upstream.host }));

const program = (body) => ({
  'src/lib.rs': `use http_guest::*;
fn answer(request: &Request<Vec<u8>>) -> Response<Vec<u8>> { let _ = request; Response::new({
${body}
}.into()) }
guest_app!(answer);`,
});

test('the server says whether it has Rust, and a deploy agrees', async () => {
  const { languages } = (await server.api('/api/languages')).json;
  const { unavailable } = languages.find(({ language }) => language === 'rust');
  const { error } = (await server.post(program('"a"'))).json;
  const message = expect.stringContaining('npm run setup:rust');
  expect([unavailable, error]).toEqual(
    HAS_RUST ? [undefined, undefined] : [message, { code: 'LANGUAGE_UNAVAILABLE', message }],
  );
});

describe.skipIf(!HAS_RUST)('with Rust', () => {
  test('a program of 2015 has every crate, and the builders of http 0.1', async () => {
    const app = await server.deploy({
      'build.ts': 'gulp',
      'src/words.txt': 'fern',
      'src/other.rs': '\ufeffpub fn async() -> &\'static str { include_str!("words.txt") }\r\n',
      'src/lib.rs': `#![feature(proc_macro_hygiene)]
#[macro_use] extern crate failure;
#[macro_use] extern crate http_guest;
#[macro_use] extern crate lazy_static;
#[macro_use] extern crate serde_derive;
extern crate base64; extern crate byteorder; extern crate http; extern crate rand_core; extern crate regex; extern crate serde_json;
mod other;
use byteorder::{BigEndian, ByteOrder};
use http_guest::hostcalls::{self, types::{RequestHandle, ResponseHandle}};
use http_guest::{KVStore, PollResult, Request, RequestExt, Response, DNS};
use rand_core::RngCore;
#[derive(Serialize)] struct Out { word: String, n: u16, body: String, leaf: Vec<String> }
#[derive(Debug, Fail)] #[fail(display = "dry")] struct Dry;
lazy_static! { static ref VOWEL: regex::Regex = regex::Regex::new("[aeiou]").unwrap(); }
fn work(kvs: &mut KVStore, request: &http::Request<Vec<u8>>) -> Result<Response<Vec<u8>>, failure::Error> {
    if request.uri().path() == "/dns" { DNS::query_raw(b"junk")?; }
    ensure!(kvs.upsert("k", b"") && kvs.get("k") == Some(vec![]) && kvs.remove("k") && kvs.get("k").is_none(), Dry);
    ensure!(ResponseHandle::from(-2).is_not_ready() && hostcalls::select(&[]).is_err(), Dry);
    ensure!(http_guest::rand::guest_rng().next_u64() != 0 && http_guest::Time::since_epoch().as_secs() > 0, Dry);
    let mut pending = Request::get("${upstream.url}/x").header("a", "b").body(vec![])?.send_async()?;
    let reply = loop { match pending.poll()? { PollResult::NotReady(p) => pending = p, PollResult::Response(r) => break r } };
    let out = Out {
        word: base64::encode_config(&*VOWEL.replace(other::async(), "*"), base64::Config::new(base64::CharacterSet::UrlSafe, false)),
        n: BigEndian::read_u16(request.body()),
        body: String::from_utf8(reply.into_body())?,
        leaf: RequestHandle::INCOMING.get_header("X-Leaf"),
    };
    let mut builder = Response::builder();
    builder.status(201);
    for value in request.headers().get_all("x-leaf") { builder.header("set-cookie", value); }
    Ok(builder.body(serde_json::to_vec(&out)?)?)
}
pub fn entry(kvs: &mut KVStore, request: &Request<Vec<u8>>) -> Response<Vec<u8>> {
    work(kvs, request).unwrap_or_else(|e| Response::builder().status(502).body(e.to_string().into()).unwrap())
}
guest_app_kvs!(entry);`,
    });
    const headers = [
      ['x-leaf', 'a'],
      ['x-leaf', 'b'],
    ];
    expect(await app.get('/?q={`}', { method: 'POST', body: '\x01\x02', headers })).toMatchObject({
      status: 201,
      headers: { 'set-cookie': ['a', 'b'] },
      json: { word: 'Zipybg', n: 258, body: 'origin /x', leaf: ['a', 'b'] },
    });
    expect((await app.get('/dns')).text).toContain('DNS query failed');
  });

  test('a program of 2015 has maud, htmlescape and graphql_client, which reads only the project', async () => {
    const project = (schema) => ({
      'src/schema.graphql': 'schema { query: Query } type Query { plant(name: String!): String }',
      'src/query.graphql': 'query Find($name: String!) { plant(name: $name) }',
      'src/lib.rs': `#[macro_use] extern crate http_guest;
#[macro_use] extern crate maud;
extern crate graphql_client; extern crate htmlescape; extern crate serde;
use graphql_client::GraphQLQuery;
use http_guest::{Request, Response};
#[derive(GraphQLQuery)] #[graphql(schema_path = "${schema}", query_path = "src/query.graphql")] struct Find;
fn answer(_: &Request<Vec<u8>>) -> Response<Vec<u8>> {
    let query = Find::build_query(find::Variables { name: htmlescape::encode_minimal("<") });
    Response::new(html! { p { (query.operation_name) (query.variables.name) } }.into_string().into())
}
guest_app!(answer);`,
    });
    const app = await server.deploy(project('src/schema.graphql'));
    expect((await app.get()).text).toBe('<p>Find&amp;lt;</p>');
    const [{ message }] = await diagnosticsOf(server, project(import.meta.filename));
    expect(message).toMatch(/Could not find file|No such file/);
  });

  test('a program prints to the log, reads env, and is not stopped by lints', async () => {
    const { 'src/lib.rs': source } = program(`let unused = 1;
extern "C" { fn hostcall_debug(text: *const u8, length: usize); }
unsafe { hostcall_debug("raw".as_ptr(), 3) };
println!("out"); eprintln!("err"); print!("open");
assert!(std::fs::read("a").is_err() && std::fs::read_dir(".").is_err() && std::fs::metadata("a").is_err());
std::thread::yield_now();
std::env::var("PLANT").unwrap()`);
    const app = await server.deploy(
      { 'src/lib.rs': `#![deny(warnings)]\n${source}` },
      { PLANT: 'fern' },
    );
    expect((await app.get()).text).toBe('fern');
    expect((await app.events('log')).map(({ message }) => message)).toEqual([
      'raw',
      'out',
      'err',
      'open',
    ]);
  });

  test('a workspace builds with its own libraries and features, and no build script', async () => {
    const app = await server.deploy({
      'Cargo.toml': `[workspace]
members = ["crates/*"]
default-members = ["crates/app"]
package = { edition = "2024", version = "1.2.3" }
dependencies = { digits = { package = "hex", version = "0.4" } }`,
      'crates/app/Cargo.toml': `[package]
name = "my-app"
edition.workspace = true
version.workspace = true
[dependencies]
words = { path = "../words", features = ["loud"] }`,
      'crates/app/build.rs': 'compile_error!("built");',
      'crates/app/src/lib.rs': program('words::say(env!("CARGO_PKG_VERSION"))')['src/lib.rs'],
      'crates/words/Cargo.toml': `[package]
name = "words"
[dependencies]
digits = { workspace = true, optional = true }
[features]
loud = ["dep:digits"]`,
      'crates/words/src/lib.rs':
        '#[cfg(feature = "loud")] pub fn say(text: &str) -> String { digits::encode(text) }',
      'Cargo.lock': 'version = 4',
    });
    expect((await app.get()).text).toBe('312e322e33');
    expect(app.warnings.map(({ file }) => file)).toEqual(['crates/app/build.rs', 'Cargo.lock']);
  });

  test('a panic gives its message, place and functions', async () => {
    const app = await server.deploy(
      program(
        '#[inline(never)] fn wilt(n: usize) -> String { assert!(n > 0, "dry {n}"); n.to_string() } wilt(request.body().len())',
      ),
    );
    expect((await app.get()).text).toContain('panicked: dry 0');
    expect((await app.events('error'))[0].stack).toMatch(
      /^ {4}at src\/lib\.rs:3:48\n {4}at program::answer::wilt\n/,
    );
  });

  test('errors and warnings have their places, in a macro too', async () => {
    expect(await diagnosticsOf(server, program('let _ = "😀"; let n: u8 = "a"; "b"'))).toEqual([
      {
        file: 'src/lib.rs',
        line: 3,
        column: 27,
        message: expect.stringMatching(/mismatched types\nexpected `u8`/),
      },
    ]);
    expect(
      await diagnosticsOf(server, { 'src/lib.rs': 'fn f() {}\nhttp_guest::guest_app!(f);' }),
    ).toMatchObject([{ file: 'src/lib.rs', line: 2 }]);
    expect((await server.deploy(program('let unused = 1; "a"'))).warnings).toMatchObject([
      { line: 3, column: 5 },
    ]);
    expect(
      (await diagnosticsOf(server, { 'src/lib.rs': 'extern crate tokio;' }))[0].message,
    ).toMatch(/no crate "tokio".* maud 0\.27, /);
  });

  test('a name is taken for a missing crate only where it could be one', async () => {
    const found = await diagnosticsOf(server, {
      'src/lib.rs': 'mod own {}\nuse own::Leaf;\nuse sha2::Sha256;',
    });
    expect(found.toSorted((a, b) => a.line - b.line)).toMatchObject([
      { line: 2, message: expect.not.stringContaining('crate') },
      { line: 3, message: expect.stringMatching(/add sha2 = "0\.10\.\d+" to \[dependencies\]/) },
    ]);
  });

  test.each([
    `include_str!("${import.meta.filename}")`,
    'include_str!("../../../../../etc/passwd")',
    'include_str!("/proc/self/mountinfo")',
    'env!("PATH_OF_THE_SERVER")',
    'env!("HOME")',
  ])('the compiler sees only the project: %s', async (expression) => {
    expect((await diagnosticsOf(server, program(expression)))[0].message).toMatch(
      /No such file|not defined/,
    );
  });

  test('the compiler is stopped at the build limit, and leaves nothing behind', async () => {
    const own = await ownServer({ LIMIT_BUILD_MS: 2000 });
    const doublings = Array.from(
      { length: 40 },
      (_, n) => `macro_rules! m${n + 1} { () => { m${n}!(); m${n}!(); } }`,
    );
    const [{ message }] = await diagnosticsOf(own, {
      'src/lib.rs': `macro_rules! m0 { () => {} } ${doublings.join('\n')} m40!();`,
    });
    expect(message).toContain('CLOCHE_LIMIT_BUILD_MS');
    expect(readdirSync(join(own.dataDir, 'cache/builds'))).toEqual([]);
  });
});
