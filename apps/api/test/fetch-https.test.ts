import { text } from 'node:stream/consumers';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';
import { beforeAll, describe, expect, test } from 'vitest';
import { makeCertificate } from './support/certificates.ts';
import { startDns, startHttp2Upstream, startSecureUpstream } from './support/mocks.ts';
import { sharedServer } from './support/server.ts';
import { HAS_OPENSSL } from './support/tools.ts';

describe.runIf(HAS_OPENSSL)('a fetch over HTTPS', () => {
  let trusted, untrusted, modern, dns;
  beforeAll(async () => {
    // It also names the address, so that checking the address in place of the name would show.
    const certificate = makeCertificate('DNS:right.test', 'IP:127.0.0.1');
    trusted = await startSecureUpstream(certificate);
    untrusted = await startSecureUpstream(makeCertificate('DNS:right.test'));
    modern = await startHttp2Upstream(certificate);
    dns = await startDns();
    dns.zone['*.test A'] = ['127.0.0.1'];
    const usual = getCACertificates();
    setDefaultCACertificates([certificate.cert]);
    return () => {
      setDefaultCACertificates(usual);
      for (const mock of [trusted, untrusted, modern, dns]) mock.close();
    };
  });
  const server = sharedServer(() => ({
    WORKERS: 1,
    EGRESS_ALLOW: [trusted.host, untrusted.host, modern.host].join(),
    DNS_SERVER: dns.host,
  }));
  const attempt = (url, init = {}) =>
    server.evaluate(
      `return attempt(async () => (await fetch('${url}', ${JSON.stringify(init)})).text())`,
    );

  test('asks for the name in the URL, and carries both bodies', async () => {
    trusted.routes['/echo'] = async (request, response) =>
      response.end(`${request.socket.servername} ${request.headers.host} ${await text(request)}`);
    const host = `right.test:${trusted.port}`;
    expect(await attempt(`https://${host}/echo`, { method: 'POST', body: 'grün' })).toBe(
      `right.test ${host} grün`,
    );
  });

  test('reaches a host that speaks only HTTP/2, with a large body too', async () => {
    modern.routes['/echo'] = async (request, response) =>
      response.end(`${request.httpVersion} ${request.authority} ${(await text(request)).length}`);
    const host = `right.test:${modern.port}`;
    expect([
      await attempt(`https://${host}/echo`),
      await attempt(`https://${host}/echo`, { method: 'POST', body: 'x'.repeat(200_000) }),
      await attempt(`https://wrong.test:${modern.port}/echo`),
    ]).toEqual([`2.0 ${host} 0`, `2.0 ${host} 200000`, expect.stringMatching(/^TypeError.*cert/)]);
  });

  test('reaches an address that the certificate names', async () => {
    expect(await attempt(`${trusted.url}/bare`)).toBe('origin /bare');
  });

  test('refuses a certificate for another name, even after a good fetch from that address', async () => {
    expect(await attempt(`https://right.test:${trusted.port}/`)).toBe('origin /');
    expect(await attempt(`https://wrong.test:${trusted.port}/private`)).toMatch(
      /^TypeError: The fetch from wrong\.test:\d+ failed: .*cert/,
    );
    expect(trusted.seen.map(({ url }) => url)).not.toContain('/private');
  });

  test('refuses a certificate that nobody trusted has signed', async () => {
    expect(await attempt(`https://right.test:${untrusted.port}/`)).toMatch(
      /^TypeError: The fetch from right\.test:\d+ failed: .*self-signed/,
    );
    expect(untrusted.seen).toEqual([]);
  });
});
