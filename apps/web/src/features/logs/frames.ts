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
