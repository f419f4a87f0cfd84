// What the rest of the page may ask of Monaco, without loading it.

export interface Command {
  title: string;
  keys?: string;
  run: () => unknown;
}

interface CodeEditorHandle {
  /** Empty unless the keyboard is in the code. */
  selectedText(): string;
  /** Those that apply to the file on show. */
  commands(): Command[];
}

export const codeEditor: { current?: CodeEditorHandle } = {};
