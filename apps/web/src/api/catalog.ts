import type {
  ExampleSummary,
  Language,
  LanguageStatus,
  Project,
  TypeFiles,
} from '@cloche/protocol/plain';
import { accessToken } from './access-token.ts';
import { bearer, getJson } from './http.ts';

export async function listExamples(): Promise<ExampleSummary[]> {
  return (await getJson<{ examples: ExampleSummary[] }>('/api/examples')).examples;
}

export function getExample(name: string): Promise<Project> {
  return getJson(`/api/examples/${encodeURIComponent(name)}`);
}

export function examplePictureUrl(name: string, theme: 'light' | 'dark'): string {
  return `/api/examples/${encodeURIComponent(name)}/picture?theme=${theme}`;
}

export async function listLanguages(): Promise<LanguageStatus[]> {
  return (await getJson<{ languages: LanguageStatus[] }>('/api/languages')).languages;
}

export function getHostApi(language: Language): Promise<TypeFiles> {
  return getJson(`/api/languages/${language}/api`);
}

export function getGuestTypes(): Promise<TypeFiles> {
  return getJson('/api/types');
}

export function getPackageTypes(name: string, range?: string, locked?: string): Promise<TypeFiles> {
  const query = new URLSearchParams({ name, ...(range && { range }), ...(locked && { locked }) });
  return getJson(`/api/types/package?${query}`, {
    headers: bearer(accessToken()),
  });
}
