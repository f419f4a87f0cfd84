import { env } from 'cloche';
import { randomToken, toHex } from './tokens';

interface Account {
  name: string;
  salt: string;
  hash: string;
}

export const MAX_NAME = 30;
export const MIN_PASSWORD = 8;

const keyOf = (name: string): string => `account:${name.toLowerCase()}`;
const utf8 = new TextEncoder();

// Slow on purpose, so that guessing from a stolen hash is slow too.
async function hashPassword(password: string, salt: string): Promise<string> {
  const { subtle } = crypto;
  const key = await subtle.importKey(
    'raw',
    utf8.encode(password),
    'PBKDF2',
    false,
    ['deriveBits'],
  );
  const settings = {
    name: 'PBKDF2',
    hash: 'SHA-256',
    salt: utf8.encode(salt),
    iterations: 600_000,
  };
  return toHex(await subtle.deriveBits(settings, key, 256));
}

/** Returns what is wrong, if the account was not made. */
export async function createAccount(
  name: string,
  password: string,
): Promise<string | undefined> {
  if (!name || name.length > MAX_NAME)
    return `Choose a name of up to ${MAX_NAME} characters.`;
  if (password.length < MIN_PASSWORD)
    return `A password needs at least ${MIN_PASSWORD} characters.`;

  const salt = randomToken();
  const account: Account = {
    name,
    salt,
    hash: await hashPassword(password, salt),
  };
  // This is atomic, so two people cannot both get a name.
  const isNew = await env.KV.putIfAbsent(
    keyOf(name),
    JSON.stringify(account),
  );
  return isNew ? undefined : 'That name is taken. Log in, or choose another.';
}

/** Returns the member's name as it was first written, if the password is right. */
export async function checkPassword(
  name: string,
  password: string,
): Promise<string | undefined> {
  if (name.length > MAX_NAME || !password) return undefined;
  const account = await env.KV.get<Account>(keyOf(name), 'json');
  if (!account) return undefined;
  const hash = await hashPassword(password, account.salt);
  return hash === account.hash ? account.name : undefined;
}
