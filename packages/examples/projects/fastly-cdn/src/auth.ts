import { SecretStore } from 'fastly:secret-store';

/** Digests are compared, so the time that it takes tells nothing of the password. */
async function digest(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)).join();
}

export async function isSignedIn(request: Request): Promise<boolean> {
  const [scheme, encoded = ''] =
    request.headers.get('authorization')?.split(' ') ?? [];
  if (scheme?.toLowerCase() !== 'basic') return false;
  try {
    const [user = '', ...rest] = atob(encoded).split(':');
    const given = Uint8Array.from(rest.join(':'), (char) =>
      char.charCodeAt(0),
    );
    const secret = await new SecretStore('users').get(user);
    return (
      secret !== null &&
      (await digest(secret.rawBytes())) === (await digest(given))
    );
  } catch {
    // It is not base64, or not a name that a secret can have.
    return false;
  }
}
