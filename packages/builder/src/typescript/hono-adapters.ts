// Hono has had no adapters since version 5, so a program that imports one was written for Hono 4.
import type { Implied } from '../packages/dependencies.ts';
import type { Files } from '../project/files.ts';

const ADAPTER = String.raw`hono/(deno|netlify|bun|vercel|cloudflare-\w+|service-worker)`;
const IMPORT = new RegExp(String.raw`^(import\b.*|\} from )['"]${ADAPTER}['"]`, 'm');

export const HONO_ADAPTER = new RegExp(`^${ADAPTER}$`);

/** A version that the project names itself still comes first. */
export function implyHonoVersion(files: Files, implied: Implied = {}): Implied {
  if (implied.ranges?.has('hono')) return implied;
  const importsAdapter = [...files].some(([path, { buffer, byteOffset, length }]) => {
    const bytes = Buffer.from(buffer, byteOffset, length);
    return /\.[cm]?[jt]sx?$/.test(path) && bytes.includes('hono/') && IMPORT.test(String(bytes));
  });
  if (!importsAdapter) return implied;
  return { ...implied, ranges: new Map([...(implied.ranges ?? []), ['hono', '4']]) };
}
