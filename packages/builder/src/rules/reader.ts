// Gathers a site's rules from its files. What cannot be used gets a warning, and never fails a build.
import {
  ClocheError,
  type Diagnostic,
  type HeaderRule,
  type RedirectRule,
  type RuleFiles,
} from '@cloche/protocol/plain';
import { atStart } from '../diagnostics.ts';
import type { Files } from '../project/files.ts';
import { decodeSource } from '../project/source-text.ts';
import { addHeaderLine } from './headers.ts';
import { type WrittenRedirect, checkRedirect, splitRedirect } from './redirects.ts';
import { type Dialect, Unusable, hasSeveralStars, isUrl, readPattern } from './rule-file.ts';

const MAX_FILE_BYTES = 256 * 1024;
const MAX_REDIRECTS = 5000;
const MAX_HEADER_RULES = 1000;
/** Each of these searches the whole of a request's path. */
const MAX_SEARCHES = 20;
const MAX_WARNINGS = 20;

export class RuleReader {
  readonly rules: Required<RuleFiles> = { redirects: [], headers: [] };
  /** Throws `Unusable` for a rule that is well written, but cannot work in this project. */
  checkInProject?: (rule: RedirectRule) => void;
  #files: Files;
  #dialect: Dialect;
  #warnings: Diagnostic[];
  #problems = new Map<string, number>();
  #searches = 0;

  constructor(files: Files, dialect: Dialect, warnings: Diagnostic[]) {
    this.#files = files;
    this.#dialect = dialect;
    this.#warnings = warnings;
  }

  readRedirects(file: string): void {
    this.#readLines(file, (line) => this.addRedirect(splitRedirect(line)));
  }

  readHeaders(file: string): void {
    let rule: HeaderRule | undefined;
    this.#readLines(file, (line) => {
      // A line such as *.js is meant as a path, so its headers are not the previous rule's.
      if (/^[/*]/.test(line) || isUrl(line) || /^[^!:\s]*[./][^:\s]*$/.test(line)) {
        rule = { path: '', set: [], unset: [] };
        rule = this.addHeaderRule(line.replace(/\s#.*/s, '').trim());
      } else if (rule) addHeaderLine(rule, line, this.#dialect);
      else throw new Unusable('A header must follow a line with a path');
    });
  }

  addRedirect(written: WrittenRedirect): void {
    const rule = checkRedirect(written, this.#dialect);
    if (this.rules.redirects.length === MAX_REDIRECTS)
      throw new Unusable(`The limit is ${MAX_REDIRECTS} redirects`);
    this.checkInProject?.(rule);
    this.rules.redirects.push(rule);
  }

  addHeaderRule(pattern: string): HeaderRule {
    // Netlify reads a path from the top, with or without its slash.
    const isShort = this.#dialect === 'netlify' && !pattern.startsWith('/') && !isUrl(pattern);
    const path = readPattern(isShort ? `/${pattern}` : pattern, this.#dialect);
    if (
      this.rules.headers.length === MAX_HEADER_RULES ||
      (hasSeveralStars(path) && ++this.#searches > MAX_SEARCHES)
    )
      throw new Unusable(
        `The limit is ${MAX_HEADER_RULES} paths, of which ${MAX_SEARCHES} can have several *`,
      );
    const rule = { path, set: [], unset: [] };
    this.rules.headers.push(rule);
    return rule;
  }

  /** The file's bytes, unless it is missing or too large. */
  open(file: string): Uint8Array | undefined {
    const bytes = this.#files.get(file);
    if (!bytes || bytes.length <= MAX_FILE_BYTES) return bytes;
    this.#warnings.push(
      atStart(
        file,
        `This file is not used. It is ${bytes.length} bytes; the limit is ${MAX_FILE_BYTES}.`,
      ),
    );
    return undefined;
  }

  /** Turns a mistake in `work` into a warning. `place` says where it is, if the mistake does not. */
  attempt(
    file: string,
    place: (message: string) => Diagnostic,
    what: string,
    work: () => void,
  ): void {
    try {
      work();
    } catch (error) {
      const [placed] = (error instanceof ClocheError && error.details.diagnostics) || [];
      if (!placed && !(error instanceof Unusable)) throw error;
      const count = (this.#problems.get(file) ?? 0) + 1;
      this.#problems.set(file, count);
      if (count > MAX_WARNINGS + 1) return;
      const found = placed ?? place((error as Unusable).message);
      const more = count > MAX_WARNINGS ? ' Further mistakes in this file are not listed.' : '';
      const message = `${found.message.replace(/\.$/, '')}. This ${what} is not used.${more}`;
      this.#warnings.push({ ...found, message });
    }
  }

  #readLines(file: string, read: (line: string) => void): void {
    const bytes = this.open(file);
    if (!bytes) return;
    for (const [index, text] of decodeSource(file, bytes, 'lenient').split('\n').entries()) {
      const line = text.trim();
      if (line === '' || line.startsWith('#')) continue;
      const place = (message: string): Diagnostic => ({
        file,
        line: index + 1,
        column: 1,
        message,
      });
      this.attempt(file, place, 'line', () => {
        if (line.includes('\uFFFD'))
          throw new Unusable('A character is not valid. Save the file as UTF-8');
        read(line);
      });
    }
  }
}
