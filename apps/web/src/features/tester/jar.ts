// The HTTP tab's cookies. They last as long as the browser's tab.
import type { HeaderList } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { readJson, thisTab } from '../../storage/preferences.ts';
import { type DeploymentRecord, isObject } from '../../storage/records.ts';
import { type KeptCookie, acceptCookies, withCookies } from './cookies.ts';

const DEPLOYMENTS_KEPT = 5;

type Jars = Record<string, KeptCookie[] | undefined>;

function readJars(): Jars {
  const saved = readJson(thisTab, 'cookies');
  return isObject(saved) && Object.values(saved).every(Array.isArray) ? (saved as Jars) : {};
}

/** By the deployment's id, the last to change at the end. */
export const useJars = create<Jars>(readJars);

export function setCookies(id: string, cookies: KeptCookie[]): void {
  const others = Object.entries(useJars.getState()).filter(([each]) => each !== id);
  const jars = { ...Object.fromEntries(others.slice(1 - DEPLOYMENTS_KEPT)), [id]: cookies };
  useJars.setState(jars, true);
  thisTab.setItem('cookies', JSON.stringify(jars));
}

export function addCookies<Request extends { path: string; headers?: HeaderList }>(
  { id, url }: DeploymentRecord,
  request: Request,
): Request {
  const { path, headers = [] } = request;
  const cookies = useJars.getState()[id] ?? [];
  return { ...request, headers: withCookies(headers, cookies, new URL(url + path), Date.now()) };
}

/** Gives a sentence on each cookie that was refused. */
export function keepCookies(
  { id, url }: DeploymentRecord,
  path: string,
  headers: HeaderList,
): string[] {
  const before = useJars.getState()[id] ?? [];
  const { cookies, refusals } = acceptCookies(before, new URL(url + path), headers, Date.now());
  if (before.length + cookies.length > 0) setCookies(id, cookies);
  return refusals;
}
