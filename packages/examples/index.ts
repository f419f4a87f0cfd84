import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isUtf8 } from 'node:buffer';
import type { Content, ExampleSummary, HeaderList, Project } from '@cloche/protocol';

const PROJECTS = fileURLToPath(new URL('projects', import.meta.url));
const SHARED = fileURLToPath(new URL('shared', import.meta.url));
const PICTURES = fileURLToPath(new URL('pictures', import.meta.url));
const MANIFEST = 'example.json';

/** A request to a deployed example, and what its reply must have. */
export interface Sample {
  request: { method?: string; path: string; headers?: HeaderList; body?: Content };
  reply: { status: number; headers?: Record<string, string>; includes?: string[] };
}

export interface Example extends ExampleSummary {
  /** Its place in the gallery. The first one is the editor's starter. */
  order: number;
  /** Sent in this order. */
  samples: Sample[];
  project: Project;
}

type Manifest = Omit<Example, 'name' | 'project' | 'needsInternet' | 'hasPicture'> & {
  needsInternet?: boolean;
};

export function picturePath(name: string, theme: 'light' | 'dark'): string {
  return join(PICTURES, `${name}-${theme}.webp`);
}

/** The shared files that a page names. A project gets its own copy, so that it works anywhere. */
function sharedAssets(page: Content | undefined): Project['files'] {
  return Object.fromEntries(
    readdirSync(SHARED)
      .filter((file) => typeof page === 'string' && page.includes(`"/${file}"`))
      .map((file) => [`assets/${file}`, readFileSync(join(SHARED, file), 'utf8')]),
  );
}

function readExample(name: string): Example {
  const folder = join(PROJECTS, name);
  const manifest = JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8')) as Manifest;
  const files: Project['files'] = {};
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile() || entry.name === MANIFEST) continue;
    const path = join(entry.parentPath, entry.name);
    const bytes = readFileSync(path);
    files[relative(folder, path).replaceAll(sep, '/')] = isUtf8(bytes)
      ? bytes.toString()
      : { base64: bytes.toString('base64') };
  }
  return {
    needsInternet: false,
    ...manifest,
    name,
    hasPicture: existsSync(picturePath(name, 'light')),
    project: {
      files: { ...sharedAssets(files['assets/index.html']), ...files },
      language: manifest.language,
    },
  };
}

export function readExamples(): Example[] {
  return readdirSync(PROJECTS, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => readExample(entry.name))
    .sort((a, b) => a.order - b.order);
}
