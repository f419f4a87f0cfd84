// What the editor and the preview's frame say to each other, over a message port.
import type { LogLevel, LoggedValue } from './schemas/event.ts';

export type PreviewCommand =
  /** With the path that is on show, it reloads. */
  { type: 'open'; path: string } | { type: 'back' } | { type: 'forward' };

export interface PreviewPage {
  /** With its query and hash. */
  path: string;
  canGoBack: boolean;
  canGoForward: boolean;
  loaded: boolean;
  /** The frame cannot look into the page, so `path` is only where it was last heading. */
  lost: boolean;
  /** The browser has refused the cookie that marks the preview, so pages arrive as a visitor's do. */
  unmarked: boolean;
  /** The id of the request, if the page is a fault. */
  fault?: string;
}

export interface BrowserLine {
  level: LogLevel;
  /** A stack's lines have the form `    at name (url:3:9)`. */
  text: string;
  /** Where the page logged it, as `url:3:9`. */
  caller?: string;
  values?: LoggedValue[];
}

export interface InlineScript {
  /** The page's line on which `text` starts. */
  line: number;
  text: string;
}

/** The frame has the program's origin, so a page can send any of these, with anything in it. */
export type PreviewReport =
  | ({ type: 'page' } & PreviewPage)
  | ({ type: 'line' } & BrowserLine)
  | { type: 'scripts'; path: string; scripts: InlineScript[] };
