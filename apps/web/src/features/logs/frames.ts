import type { Position } from '../../state/project/store.ts';

export interface Piece {
  text: string;
  target?: Position & { file: string };
}

const FRAME = /^(\s+at )(.+):(\d+):(\d+)(\)?)$/;

/** Cuts a text into pieces, of which those that name a place in a project file have a target. */
export function linkFrames(text: string, isFile: (path: string) => boolean): Piece[] {
  return text.split(/(\n)/).flatMap((row): Piece[] => {
    const [, lead = '', rest = '', line, column, close = ''] = FRAME.exec(row) ?? [];
    // Paths may hold brackets too, so the first one after the function's name is the frame's.
    const start = close ? rest.indexOf(' (') + 2 : 0;
    const file = rest.slice(start);
    if (!line || !isFile(file)) return [{ text: row }];
    return [
      { text: lead + rest.slice(0, start) },
      {
        text: `${file}:${line}:${column}`,
        target: { file, line: Number(line), column: Number(column) },
      },
      { text: close },
    ];
  });
}

/** A longer row is no frame, and would be slow to match. */
const MAX_FRAME_LENGTH = 500;
const PACKAGE_FRAME = /^\s+at (?:.* \()?node_modules\/.+:\d+:\d+\)?$/;

/** Leaves out the frames in packages, which would push the message and the project's own out of sight. */
export function withoutPackageFrames(text: string): { text: string; hidden: number } {
  const rows = text.split('\n');
  const kept = rows.filter((row) => !(row.length < MAX_FRAME_LENGTH && PACKAGE_FRAME.test(row)));
  const hidden = rows.length - kept.length;
  // The button that brings them back takes a row too.
  return hidden > 1 ? { text: kept.join('\n'), hidden } : { text, hidden: 0 };
}
