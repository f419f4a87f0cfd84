// For the tests of stores and caches, whose hostcalls take records and give bodies.
import { BUFFER, at, call, must, report } from './wat.ts';

export const STATUS = { OK: 0, ERROR: 1, INVAL: 2, BADF: 3, BUFLEN: 4, UNSUPPORTED: 5, NONE: 10 };
export const CELL = {
  STORE: 0,
  HANDLE: 4,
  BODY: 8,
  COUNT: 12,
  ERROR: 16,
  OTHER: 20,
  WIDE: 24,
  WRITER: 32,
  REQUEST: 36,
  RESPONSE: 40,
  RECORD: 128,
};

export const status = (name: string, ...args) => report(call(name, ...args));
export const put = (cell: number, value: number) =>
  `(i32.store (i32.const ${cell}) (i32.const ${value}))`;
export const putWide = (cell: number, value: number) =>
  `(i64.store (i32.const ${cell}) (i64.const ${value}))`;

/** A pointer and a length. */
export const putText = (cell: number, text: string) =>
  `(i32.const ${cell}) «${text}» drop i32.store ${put(cell + 4, text.length)}`;

export const write = (cell: number, ...bytes) =>
  must('http_body.write', at(cell), ...bytes, 0, CELL.COUNT);
export const bodyOf = (...bytes) => must('http_body.new', CELL.BODY) + write(CELL.BODY, ...bytes);

/** Reports each byte that one read of the body gives. */
export const reportBody = () =>
  `${must('http_body.read', at(CELL.BODY), BUFFER, 999, CELL.COUNT)} ${put(100, 0)}
  (block (loop (br_if 1 (i32.eq ${at(100)} ${at(CELL.COUNT)}))
    ${report(`(i32.load8_u offset=${BUFFER} ${at(100)})`)}
    (i32.store (i32.const 100) (i32.add ${at(100)} (i32.const 1))) (br 0)))`;

export const textOf = (text: string) => [...Buffer.from(text)];
