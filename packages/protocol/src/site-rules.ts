// The rules by which a deployment's assets are served. The builder reads them, and they are stored.

/** What `_redirects`, `_headers` and `netlify.toml` say. */
export interface RuleFiles {
  redirects?: RedirectRule[];
  headers?: HeaderRule[];
}

/** Pages are named by their paths among the assets. */
export interface SiteRules extends RuleFiles {
  cleanUrls: boolean;
  /** Whether `/about` serves `about.html` too, with no redirect. */
  htmlOptional?: boolean;
  /** The page for misses below a prefix, the longest prefix first. */
  fallbacks: [prefix: string, page: string][];
  notFound?: string;
  programFirst?: ProgramFirst;
  built?: BuiltFiles;
  /** A Worker's rules, which take the place of the others. */
  workers?: WorkersSiteRules;
}

/** What a build knows of the assets, which their names do not tell. */
export interface BuiltFiles {
  /** Whether index.html is a front end's. Its pages then answer where the program has none. */
  hasPages?: boolean;
  /** Their names change with their content, so a browser may keep them. */
  hashed?: string[];
  /** JavaScript under the name of its source. */
  scripts?: string[];
  /** Sources that were not built. */
  texts?: string[];
  /** They are served only where the program answers 404. */
  afterProgram?: string[];
}

/** Whether the program is asked before the assets, or the patterns of the paths for which it is. */
export type ProgramFirst = boolean | string[];

/** From `assets` in wrangler's configuration. */
export interface WorkersSiteRules extends RuleFiles {
  html: 'auto-trailing-slash' | 'force-trailing-slash' | 'drop-trailing-slash' | 'none';
  notFound: 'single-page-application' | '404-page' | 'none';
  workerFirst: ProgramFirst;
  /** Whether a browser's navigation gets the `notFound` page without the program being asked. */
  navigationsToAssets: boolean;
}

/** A line of `_redirects`. A status that is not 3xx serves `to` in the path's place. */
export interface RedirectRule {
  /** Its text is escaped as by `escapeSegment`, so any `:` or `*` is a placeholder. */
  from: string;
  /** The parameters that a request must have, each with a value or a `:placeholder`. */
  query?: [name: string, value: string][];
  to: string;
  status: number;
  /** Whether a file at the path wins over the rule. */
  yields?: boolean;
}

/** A block of `_headers`, with its names in lower case. */
export interface HeaderRule {
  /** Escaped like a redirect's `from`. */
  path: string;
  set: [name: string, value: string][];
  unset: string[];
}

/** Leaves nothing that means something in a URL, a header or a pattern. */
export function escapeText(text: string): string {
  return encodeURIComponent(text.toWellFormed()).replace(
    /[!'()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** The one spelling in which rules and requests are compared, however a segment was escaped. */
export function escapeSegment(segment: string): string {
  if (/^[\w.~-]*$/.test(segment)) return segment;
  try {
    return escapeText(decodeURIComponent(segment).normalize('NFC'));
  } catch {
    return escapeText(segment);
  }
}
