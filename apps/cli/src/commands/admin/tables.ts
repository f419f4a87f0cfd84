import type { AdminDeployment, BlockInfo } from '@cloche/protocol/plain';
import { type Column, formatBytes, formatDuration, formatTime } from './format.ts';

type Usage = AdminDeployment['usage'];

function usageColumn(
  title: string,
  name: keyof Usage,
  format: (amount: number) => string,
): Column<AdminDeployment> {
  return { title, cell: ({ usage }) => format(usage[name]), alignRight: true };
}

export const DEPLOYMENT_COLUMNS: Column<AdminDeployment>[] = [
  { title: 'URL', cell: ({ url }) => url },
  { title: 'CLIENT', cell: ({ client }) => client ?? 'unknown' },
  { title: 'LANGUAGE', cell: ({ language }) => language },
  {
    title: 'AGE',
    cell: ({ createdAt }) => formatDuration(Date.now() - Date.parse(createdAt)),
    alignRight: true,
  },
  {
    title: 'LEFT',
    cell: ({ expiresAt }) => formatDuration(Date.parse(expiresAt) - Date.now()),
    alignRight: true,
  },
  usageColumn('REQUESTS', 'requests', String),
  usageColumn('CPU', 'cpuMs', (ms) => `${(ms / 1000).toFixed(2)} s`),
  usageColumn('CODE', 'codeBytes', formatBytes),
  usageColumn('KV', 'kvBytes', formatBytes),
  usageColumn('CACHE', 'cacheBytes', formatBytes),
  usageColumn('LOG', 'logBytes', formatBytes),
];

export const BLOCK_COLUMNS: Column<BlockInfo>[] = [
  { title: 'CLIENT', cell: ({ client }) => client },
  { title: 'SINCE', cell: ({ createdAt }) => formatTime(createdAt) },
  { title: 'UNTIL', cell: ({ expiresAt }) => (expiresAt ? formatTime(expiresAt) : 'unblocked') },
  { title: 'REASON', cell: ({ reason }) => reason ?? '' },
];

/** What `--sort` can put first. */
export const MEASURES = {
  requests: ({ requests }: Usage): number => requests,
  cpu: ({ cpuMs }: Usage): number => cpuMs,
  bytes: (usage: Usage): number =>
    usage.codeBytes + usage.kvBytes + usage.cacheBytes + usage.logBytes,
};
