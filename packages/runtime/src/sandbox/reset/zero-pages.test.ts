// With `use_zero_pages`, KSM swaps a private page of zeros for the kernel's shared zero page. KSM can
// be turned on only for the whole machine, so these tests map that same page with userfaultfd.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PAGE_BYTES } from '../wasm/module.ts';
import { MemoryReset } from './memory-reset.ts';
import { chooseResetPath, linuxOfThisThread } from './reset-path.ts';
import { unchanged } from './snapshot.ts';

const USERFAULTFD = process.arch === 'x64' ? 323n : 282n;
const USER_MODE_ONLY = 1n;
const UFFDIO = { api: 0xc018_aa3fn, register: 0xc020_aa00n, zeroPage: 0xc020_aa04n };
const [API, MODE_MISSING] = [0xaan, 1n];

const bytes = Buffer.alloc(2 * PAGE_BYTES, 'engine');
const linux = chooseResetPath().path === 'dirty-pages' ? linuxOfThisThread() : undefined;

function open() {
  const image = linux.createImage(bytes.length, (file) => writeFileSync(file, bytes));
  const memory = new WebAssembly.Memory({ initial: 4 });
  return { reset: new MemoryReset(memory, image), address: linux.addressOf(memory.buffer) };
}

/** Returns false where userfaultfd is forbidden, as it is in Docker. */
function mapZeroPages(address: bigint, length: number) {
  const { syscall, ioctl } = process.getBuiltinModule('node:ffi').dlopen(null, {
    syscall: { arguments: ['int64', 'int64'], return: 'int32' },
    ioctl: { arguments: ['int32', 'uint64', 'uint64'], return: 'int32' },
  }).functions;
  const file = syscall(USERFAULTFD, USER_MODE_ONLY);
  if (file < 0) return false;
  const argument = new BigUint64Array(new ArrayBuffer(32));
  const ask = (request: bigint, ...fields: bigint[]) => {
    argument.fill(0n).set(fields);
    return ioctl(file, request, linux.addressOf(argument.buffer));
  };
  linux.dropPages(address, length);
  const results = [
    ask(UFFDIO.api, API),
    ask(UFFDIO.register, address, BigInt(length), MODE_MISSING),
    ask(UFFDIO.zeroPage, address, BigInt(length)),
  ];
  linux.closeFile(file);
  expect(results).toEqual([0, 0, 0]);
  return true;
}

test.runIf(linux)('a page of the image that became the zero page is captured and restored', (t) => {
  const { reset, address } = open();
  t.skip(!mapZeroPages(address + BigInt(PAGE_BYTES), PAGE_BYTES));
  // Reading on makes one run of zero pages across the image's end.
  expect(reset.view.subarray(PAGE_BYTES).every((byte) => byte === 0)).toBe(true);

  expect([...reset.capture(4 * PAGE_BYTES).ranges]).toEqual([PAGE_BYTES, 2 * PAGE_BYTES]);
  reset.restore(unchanged(bytes.length));
  expect(reset.view.equals(Buffer.concat([bytes], 4 * PAGE_BYTES))).toBe(true);
});

test.runIf(linux)('pages that were only read are not copied, in the image or beyond it', () => {
  const { reset, address } = open();
  expect(reset.view.equals(Buffer.concat([bytes], 4 * PAGE_BYTES))).toBe(true);
  expect(linux.privatePages(address, 4 * PAGE_BYTES, bytes.length)).toEqual([]);
});
