import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A key and a self-signed certificate for names such as `DNS:a.test` and `IP:127.0.0.1`. It needs openssl. */
export function makeCertificate(...names: string[]) {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const key = privateKey.export({ type: 'pkcs8', format: 'pem' });
  const cwd = mkdtempSync(join(tmpdir(), 'cloche-certificate-'));
  try {
    writeFileSync(join(cwd, 'key.pem'), key);
    const args = `req -x509 -key key.pem -subj /O=${names[0]} -addext subjectAltName=${names.join()}`;
    return { key, cert: execFileSync('openssl', args.split(' '), { cwd, encoding: 'utf8' }) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
