// Recognises a project that only its framework's own build can turn into a program.
import {
  ASSETS_FOLDER,
  ClocheError,
  type Diagnostic,
  WRANGLER_FILES,
  buildFailed,
} from '@cloche/protocol/plain';
import { bounded } from '../diagnostics.ts';
import type { Build } from '../job.ts';
import type { Files } from '../project/files.ts';
import { decodeSource, placeOf } from '../project/source-text.ts';

interface Framework {
  name: string;
  /** The package that builds it. */
  builder: RegExp;
  /** Files that only that build reads. */
  sources: RegExp;
}

const ROUTES = /^(src\/|app\/)(routes\/|root\.|entry[.-])/;

const FRAMEWORKS: Framework[] = [
  {
    name: 'Next.js',
    builder: /"next"/,
    sources: /^(src\/)?(pages\/|app\/(.*\/)?(page|route|layout)\.)/,
  },
  { name: 'Nuxt', builder: /"nuxt"/, sources: /\.vue$|^nuxt\.config\./ },
  { name: 'SvelteKit', builder: /"@sveltejs\/kit"/, sources: ROUTES },
  { name: 'Astro', builder: /"astro"/, sources: /\.astro$|^astro\.config\./ },
  { name: 'Remix', builder: /"@remix-run\/dev"/, sources: ROUTES },
  { name: 'React Router', builder: /"@react-router\/dev"/, sources: ROUTES },
  { name: 'Qwik', builder: /"(@builder\.io\/qwik(-city)?|@qwik\.dev\/\w+)"/, sources: ROUTES },
  { name: 'SolidStart', builder: /"(@solidjs\/start|solid-start)"/, sources: ROUTES },
  { name: 'TanStack Start', builder: /"@tanstack\/(\w+-)?start"/, sources: ROUTES },
  { name: 'Angular', builder: /"@angular\/core"/, sources: /^angular\.json$/ },
  { name: 'Gatsby', builder: /"gatsby"/, sources: /^gatsby-config\.|^src\/pages\// },
  { name: 'Docusaurus', builder: /"@docusaurus\/core"/, sources: /^docusaurus\.config\./ },
  { name: 'Eleventy', builder: /"@11ty\/eleventy"/, sources: /^\.?eleventy\.|\.njk$/ },
  { name: 'Nitro', builder: /"nitro(pack)?"/, sources: /^nitro\.config\./ },
  { name: 'HonoX', builder: /"honox"/, sources: ROUTES },
  { name: 'Waku', builder: /"waku"/, sources: /^src\/pages\// },
  { name: 'RedwoodSDK', builder: /"rwsdk"/, sources: /^vite\.config\./ },
  { name: 'Fresh', builder: /"(\$fresh\/|fresh(?=": *"jsr:))"/, sources: /^routes\// },
  { name: 'Create React App', builder: /"react-scripts"/, sources: /^public\/index\.html$/ },
];

const BUILT = /^(dist|build|out|\.[\w-]+)\//;

function adviceFor(files: Files): string {
  const wrangler = WRANGLER_FILES.find((path) => files.has(path));
  return wrangler
    ? `Build it yourself, then deploy again. In ${wrangler}, "main" must name the built Worker, and the "directory" of "assets" must name the built static files.`
    : `Build it yourself, and put the static files that it makes in ${ASSETS_FOLDER}. If it has a server, build that for Cloudflare Workers and name the result as "main".`;
}

function findFramework(files: Files): Diagnostic | undefined {
  for (const file of ['package.json', 'deno.json']) {
    const bytes = files.get(file);
    const text = bytes ? decodeSource(file, bytes, 'lenient') : '';
    for (const { name, builder, sources } of FRAMEWORKS) {
      const at = text.search(new RegExp(String.raw`${builder.source}\s*:`));
      const hasSources = files.keys().some((path) => sources.test(path));
      if (at < 0 || !hasSources) continue;
      const message = `This project needs ${name}'s own build, which Cloche does not run. ${adviceFor(files)}`;
      return { ...placeOf(file, text, at), message };
    }
  }
  return undefined;
}

/** Puts the real cause before the errors of such a project, or warns if a part of it does build. */
export async function namingFramework(files: Files, building: Promise<Build>): Promise<Build> {
  const build = await building.catch((error: unknown) => {
    const isMistake = error instanceof ClocheError && error.code === 'BUILD_FAILED';
    const found = isMistake && findFramework(files);
    if (!found) throw error;
    const others = (error.details.diagnostics ?? []).filter(
      ({ message }) => !message.startsWith('The project has no entry'),
    );
    throw buildFailed(bounded([found, ...others]));
  });
  const found = BUILT.test(build.entry) ? undefined : findFramework(files);
  return found ? { ...build, warnings: bounded([found, ...build.warnings]) } : build;
}
