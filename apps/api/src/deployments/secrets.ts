import { hash, randomBytes, randomInt, timingSafeEqual } from 'node:crypto';
import { wordlist } from '@scure/bip39/wordlists/english.js';

const ID = /^[a-z]{1,15}(-[a-z]{1,15}){3}$/;

/** Four of 2,048 words: 44 bits. */
export function newDeploymentId(): string {
  return Array.from({ length: 4 }, () => wordlist[randomInt(wordlist.length)]).join('-');
}

export function isDeploymentId(text: string): boolean {
  return ID.test(text);
}

/** In an alphabet that a WebSocket subprotocol may have. */
export function newToken(): string {
  return randomBytes(32).toString('base64url');
}

export function hashToken(token: string): Uint8Array {
  return hash('sha256', token, 'buffer');
}

export function tokenMatches(token: string | undefined, expectedHash: Uint8Array): boolean {
  return token !== undefined && timingSafeEqual(hashToken(token), expectedHash);
}
