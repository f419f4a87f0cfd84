import { expect, test } from 'vitest';
import { Hosts } from '../http/hosts.ts';
import { toClientRange, toDeploymentId, toShareId } from './names.ts';

const hosts = new Hosts({ port: 1, appsUrl: new URL('https://example.net') });

test.for([
  ' A-b-c-d\n',
  'a-b-c-d.example.net/login?next=https://e-f-g-h.example.net',
  '<https://bank.example@a-b-c-d.example.net.:443/#x>',
  'hxxps[://]a-b-c-d[.]example(.)net',
])('%j names a deployment', (text) => {
  expect(toDeploymentId(text, hosts)).toBe('a-b-c-d');
});

test("another server's URL names none", () => {
  expect(() => toDeploymentId('https://a-b-c-d.example.org', hosts)).toThrow('*.example.net');
});

test('shares and clients are read as they are pasted', () => {
  const id = '-bcdefghij_BCDEFGHI0';
  const given = [id, `hxxps://a[.]example/?x=1&share=${id}#top`, `a.example/api/shares/${id}`];
  expect(given.map(toShareId)).toEqual([id, id, id]);
  expect(() => toShareId(`https://a.example/?share=${id.slice(1)}`)).toThrow('20 characters');
  expect(toClientRange('192.0.2[.]7')).toBe('192.0.2.7');
});
