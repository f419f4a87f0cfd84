// The system calls behind the reset by dirty pages. See PAGEMAP_SCAN in the kernel's admin guide.
import { fstatSync, openSync } from 'node:fs';
import { loadFfi } from '@cloche/common/ffi';
import type { Image } from './memory-reset.ts';

const [PROT_READ, PROT_WRITE] = [1, 2];
const [MAP_PRIVATE, MAP_FIXED] = [0x02, 0x10];
const MADV_DONTNEED = 4;
const MFD_CLOEXEC = 1;
const MAP_FAILED = 2n ** 64n - 1n;
const PAGEMAP_SCAN = 0xc060_6610n;
const PAGE = { file: 1n << 2n, present: 1n << 3n, swapped: 1n << 4n, sharedZeros: 1n << 5n };
/** The 64-bit fields of `struct pm_scan_arg`. */
const SCAN = {
  size: 0,
  start: 2,
  end: 3,
  walkEnd: 4,
  vec: 5,
  vecLength: 6,
  inverted: 8,
  all: 9,
  any: 10,
  returned: 11,
};
const SCAN_FIELDS = 12;
/** A `struct page_region` has a start, an end and its categories. */
const REGION_FIELDS = 3;
const MAX_REGIONS = 512;

const FUNCTIONS = {
  memfd_create: { arguments: ['string', 'uint32'], return: 'int32' },
  mmap: { arguments: ['uint64', 'uint64', 'int32', 'int32', 'int32', 'int64'], return: 'uint64' },
  munmap: { arguments: ['uint64', 'uint64'], return: 'int32' },
  close: { arguments: ['int32'], return: 'int32' },
  getpagesize: { arguments: [], return: 'int32' },
  madvise: { arguments: ['uint64', 'uint64', 'int32'], return: 'int32' },
  ioctl: { arguments: ['int32', 'uint64', 'uint64'], return: 'int32' },
} as const;

/** One for each thread. Making one throws where the C library lacks a function. */
export class Linux {
  #ffi = loadFfi();
  #libc = this.#ffi.dlopen(null, FUNCTIONS).functions;
  readonly pageBytes = this.#libc.getpagesize();
  #pagemap = openSync('/proc/self/pagemap', 'r');
  #request = new BigUint64Array(new ArrayBuffer(SCAN_FIELDS * 8));
  #regions = new BigUint64Array(new ArrayBuffer(MAX_REGIONS * REGION_FIELDS * 8));
  #regionHalves = new Uint32Array(this.#regions.buffer);
  #requestAddress = this.addressOf(this.#request.buffer);
  #unused = new FinalizationRegistry<{ file: number; address: bigint; bytes: number }>(
    ({ file, address, bytes }) => {
      this.#libc.munmap(address, BigInt(bytes));
      this.closeFile(file);
    },
  );

  constructor() {
    const request = this.#request;
    request[SCAN.size] = BigInt(request.byteLength);
    request[SCAN.vec] = this.addressOf(this.#regions.buffer);
    request[SCAN.vecLength] = BigInt(MAX_REGIONS);
    request[SCAN.inverted] = request[SCAN.all] = PAGE.file;
    request[SCAN.any] = PAGE.present | PAGE.swapped;
    request[SCAN.returned] = PAGE.sharedZeros;
  }

  addressOf(buffer: ArrayBuffer): bigint {
    return this.#ffi.getRawPointer(buffer);
  }

  /** A file that lives in memory. Returns its descriptor. */
  createFile(bytes: number, fill: (file: number) => void): number {
    const file = this.#libc.memfd_create('cloche-image', MFD_CLOEXEC);
    if (file < 0) throw new Error('memfd_create was refused');
    try {
      fill(file);
      // Touching a mapping beyond its file's end would kill the process.
      if (fstatSync(file).size !== bytes) throw new Error('An image was not written whole');
      return file;
    } catch (error) {
      this.closeFile(file);
      throw error;
    }
  }

  /** Node keeps track of the descriptors that it closes, and it has not opened this one. */
  closeFile(file: number): void {
    this.#libc.close(file);
  }

  /** A new file and a view of it. Both are given back when nothing refers to the view. */
  createImage(bytes: number, fill: (file: number) => void): Image {
    const image = this.openImage(this.createFile(bytes, fill));
    const { file } = image;
    const address = this.addressOf(image.bytes.buffer as ArrayBuffer);
    this.#unused.register(image.bytes.buffer, { file, address, bytes });
    return image;
  }

  /** Its view is read-only. */
  openImage(file: number): Required<Image> {
    const { size } = fstatSync(file);
    const address = this.#map(0n, size, PROT_READ, MAP_PRIVATE, file);
    return { bytes: this.#ffi.toBuffer(address, size, false), linux: this, file };
  }

  /** Puts a copy-on-write view of a file in the place of whatever is at `address`. */
  mapOver(address: bigint, file: number, bytes: number): void {
    this.#map(address, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_FIXED, file);
  }

  /** Gives back the private pages, which then read as the file again, or as zeros. */
  dropPages(address: bigint, bytes: number): void {
    if (this.#libc.madvise(address, BigInt(bytes), MADV_DONTNEED) !== 0)
      throw new Error('madvise was refused');
  }

  /**
   * The pages that have been written to since they were mapped or dropped, as offsets. One that is
   * being swapped out or moved counts too. Beyond the image, the kernel's shared zero page is one that
   * was only read. Within it, that is a page which a guest zeroed and KSM then merged.
   */
  privatePages(address: bigint, bytes: number, imageBytes: number): number[] {
    const [request, halves] = [this.#request, this.#regionHalves];
    const end = (request[SCAN.end] = address + BigInt(bytes));
    // A memory is under 4 GiB, so the lower halves of two addresses give their distance.
    const base = Number(BigInt.asUintN(32, address));
    const ranges: number[] = [];
    for (let start = address; start < end; start = request[SCAN.walkEnd] ?? end) {
      request[SCAN.start] = start;
      const count = this.#libc.ioctl(this.#pagemap, PAGEMAP_SCAN, this.#requestAddress);
      if (count < 0) throw new Error('PAGEMAP_SCAN was refused. It needs Linux 6.7');
      for (let at = 0; at < count * REGION_FIELDS * 2; at += REGION_FIELDS * 2) {
        const from = ((halves[at] ?? 0) - base) >>> 0;
        const to = ((halves[at + 2] ?? 0) - base) >>> 0;
        const isZeros = halves[at + 4] !== 0;
        if (!isZeros) ranges.push(from, to);
        else if (from < imageBytes) ranges.push(from, Math.min(to, imageBytes));
      }
    }
    return ranges;
  }

  #map(address: bigint, bytes: number, protection: number, flags: number, file: number): bigint {
    const mapped = this.#libc.mmap(address, BigInt(bytes), protection, flags, file, 0n);
    if (mapped === MAP_FAILED) throw new Error('mmap was refused');
    return mapped;
  }
}
