/** A block of a `text/event-stream`: an event, or what a browser would take in silently. */
export interface ServerEvent {
  /** Missing if the block has no `data`, so that no listener is called. */
  data?: string;
  name?: string;
  /** Its comments, `id` and `retry`, and any line that a browser ignores. */
  notes: string[];
}

/** Reads server-sent events as the HTML standard says, however they are cut into chunks. */
export class ServerEventParser {
  #decoder = new TextDecoder();
  #line = '';
  #afterReturn = false;
  #block: ServerEvent | undefined;

  push(chunk: Uint8Array): ServerEvent[] {
    const text = this.#decoder.decode(chunk, { stream: true });
    if (text === '') return [];
    // A CRLF may be cut in two.
    const [first, ...lines] = (this.#afterReturn ? text.replace(/^\n/, '') : text).split(
      /\r\n?|\n/,
    );
    this.#afterReturn = text.endsWith('\r');
    lines.unshift(this.#line + first);
    this.#line = lines.pop() ?? '';
    return lines.flatMap((line) => this.#read(line));
  }

  /** Whether there is text that no blank line has ended, which a browser never delivers. */
  get isUnfinished(): boolean {
    return this.#block !== undefined || this.#line !== '';
  }

  #read(line: string): ServerEvent[] {
    if (line === '') {
      const ended = this.#block;
      this.#block = undefined;
      return ended ? [ended] : [];
    }
    const block = (this.#block ??= { notes: [] });
    const [, field, value = ''] = /^([^:]*)(?:: ?(.*))?$/s.exec(line) ?? [];
    if (field === 'data') block.data = block.data === undefined ? value : `${block.data}\n${value}`;
    else if (field === 'event') block.name = value;
    else block.notes.push(line);
    return [];
  }
}
