import { styleText } from 'node:util';
import { escapeControls } from '@cloche/common/text';
import type { Diagnostic } from '@cloche/protocol/plain';
import { excerpt } from './excerpt.ts';
import type { Failure } from './failure.ts';

const FRAMES = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MS = 80;
const CLEAR_LINE = '\r\x1b[K';

export type Tone = Parameters<typeof styleText>[0];

/** Results go to standard output, and everything else to standard error. */
export class Output {
  readonly json: boolean;
  /** The project's files, for showing the line that a diagnostic is about. */
  sources = new Map<string, Uint8Array>();
  #spinner: NodeJS.Timeout | undefined;

  constructor(json: boolean) {
    this.json = json;
  }

  /** `value` with --json, and otherwise `text`. */
  result(value: object, text: string, tone?: Tone): void {
    if (this.json) this.#write(process.stdout, JSON.stringify(value));
    else this.#write(process.stdout, escapeControls(text), tone);
  }

  note(text: string, tone?: Tone): void {
    if (!this.json) this.#write(process.stderr, escapeControls(text), tone);
  }

  /** One line that keeps changing on a terminal, and a line for each step in a pipe. */
  progress(text: string): void {
    if (this.json || !process.stderr.isTTY) return this.note(text);
    this.endProgress();
    let frame = 0;
    const draw = (): void =>
      void process.stderr.write(`${CLEAR_LINE}${FRAMES[frame++ % FRAMES.length]} ${text}`);
    this.#spinner = setInterval(draw, FRAME_MS).unref();
    draw();
  }

  endProgress(): void {
    if (!this.#spinner) return;
    clearInterval(this.#spinner);
    this.#spinner = undefined;
    process.stderr.write(CLEAR_LINE);
  }

  diagnostics(kind: 'error' | 'warning', diagnostics: Diagnostic[]): void {
    for (const diagnostic of diagnostics) {
      const { file, line, column, message } = diagnostic;
      this.note(
        `${file}:${line}:${column}: ${kind}: ${message}`,
        kind === 'error' ? 'red' : 'yellow',
      );
      const shown = excerpt(this.sources.get(file), diagnostic);
      if (shown) this.note(shown);
    }
  }

  failure({ code, message, diagnostics }: Failure): void {
    if (this.json) this.result({ error: { code, message, diagnostics } }, '');
    else if (code === 'BUILD_FAILED' && diagnostics?.length) this.diagnostics('error', diagnostics);
    else this.note(`error: ${message}`, 'red');
  }

  #write(stream: NodeJS.WriteStream, text: string, tone?: Tone): void {
    this.endProgress();
    stream.write(`${tone ? styleText(tone, text, { stream }) : text}\n`);
  }
}
