import { compareWithNode } from './compare.ts';

compareWithNode({
  'TextDecoder and TextEncoder': ({ each }) =>
    each(
      ...['latin1', 'UTF-16BE', 'shift_jis', 'gbk', 'koi8-r', ' utf8 ', 'nonsense'].map(
        (label) => () => {
          const decoder = new TextDecoder(label);
          return [decoder.encoding, decoder.decode(new Uint8Array([0x88, 0xa0, 0x41, 0x42]))];
        },
      ),
      () => [
        new TextDecoder().decode(),
        new TextDecoder().decode(new Uint8Array()),
        new TextDecoder('utf-8', { ignoreBOM: true }).decode(new Uint8Array([0xef, 0xbb, 0xbf])),
      ],
      () => new TextDecoder('utf-8', { fatal: true }).decode(new Uint8Array([0xc3])),
      () => new TextDecoder().decode(new DataView(new Uint8Array([65, 66, 67]).buffer, 1)),
      () => {
        const decoder = new TextDecoder();
        const decode = (bytes, stream) => decoder.decode(new Uint8Array(bytes), { stream });
        return [
          decode([0xe2], true),
          decode([], true),
          decode([0x82, 0xac, 0xe2], true),
          decoder.decode(),
          decode([0xef, 0xbb, 0xbf, 65]),
          decode([0xef, 0xbb, 0xbf, 65]),
        ];
      },
      () => [
        new TextEncoder().encode(),
        new TextEncoder().encode('\ud800é\0'),
        new TextEncoder().encodeInto('a€😀', new Uint8Array(6)),
      ],
    ),

  base64: ({ each }) =>
    each(
      () => btoa('\xff\0'),
      () => btoa('€'),
      () => btoa(12),
      ...[' YQ = = ', 'YQ', 'Y', '/w==', 'a-b_', ''].map((text) => () => atob(text)),
    ),

  normalization: ({ each }) =>
    each(
      ...[undefined, 'NFD', 'NFKC', 'NFKD', 'nfc'].map(
        (form) => () =>
          ['e\u0301', 'ﬁ①한', '\u1e9b\u0323', 'a\ud800', 'plain'].map((text) =>
            text.normalize(form),
          ),
      ),
    ),

  'case and identifiers': () => [
    'ß'.toUpperCase(),
    'ΑΣ ΣΑ'.toLowerCase(),
    'İ'.toLowerCase(),
    '𐐀'.toLowerCase(),
    /é/i.test('É'),
    /[ä-ü]/iu.test('Ö'),
    /σ/iu.test('Σ'),
  ],

  'property escapes as literals': () => {
    const text = 'Grüße, Ωmega 世界 ٣ 42 😀🇩🇪 👩‍👩‍👧 € \ud800';
    return [
      /\p{L}+/gu,
      /\P{L}+/gu,
      /[\p{N}\p{Sc}]/gu,
      /[^\p{L}\s]/gu,
      /[^\P{Lu}G]/gu,
      /\p{Script=Greek}|\p{sc=Han}/gu,
      /\p{Extended_Pictographic}/gu,
      /\p{Cs}/gu,
      /\p{Lu}/giu,
      /(?<=\p{Zs})\p{Nd}{2}/gu,
      /\p{RGI_Emoji}/gv,
      /[\p{L}--[a-z]]/gv,
      /[\p{L}&&\p{ASCII}]/gv,
      /[\p{Lu}-]/gu,
      /\\p{1}/g,
    ].map((pattern) => [text.match(pattern), pattern.source, pattern.flags]);
  },

  'property escapes from strings': ({ each }) =>
    each(
      ...[
        ['\\p{L}', 'u'],
        ['\\p{L}', ''],
        ['\\p{Nope}', 'u'],
        ['\\p{RGI_Emoji}', 'u'],
        ['[\\]\\p{L}]/', 'u'],
        ['\\p{Any}', 'u'],
      ].map(([source, flags]) => () => {
        const pattern = new RegExp(source, flags);
        return [
          String(pattern),
          pattern.test('é/'),
          new RegExp(pattern).source,
          new RegExp(pattern, `g${flags}`).test('p{L}'),
        ];
      }),
      () => 'a1é'.split(RegExp('\\p{N}', 'u')),
      () =>
        [...'aé'.matchAll(new RegExp('(?<letter>\\p{L})', 'gu'))].map(
          ({ groups }) => groups.letter,
        ),
      () => {
        class Special extends RegExp {}
        const special = new Special('\\p{L}', 'u');
        return [
          special instanceof Special,
          special.test('é'),
          /a/.constructor === RegExp,
          /a/ instanceof RegExp,
          RegExp.name,
          RegExp.escape('a.'),
          /(b)/.test('b') && RegExp.$1,
        ];
      },
    ),

  structuredClone: ({ each }) =>
    each(
      () =>
        structuredClone({
          a: [1, undefined, -0, 2n],
          m: new Map([[{}, new Set([1])]]),
          d: new Date(3),
          v: new Uint16Array([1, 2]).subarray(1),
        }),
      () => {
        const loop = { list: [] };
        loop.list.push(loop);
        const copy = structuredClone(loop);
        return [copy.list[0] === copy, copy === loop];
      },
      () => {
        const { name, message, cause, extra } = structuredClone(
          Object.assign(new RangeError('m', { cause: 1 }), { extra: 2 }),
        );
        return [
          name,
          message,
          cause,
          extra,
          String(structuredClone(/a/gi)),
          structuredClone(
            new (class {
              x = 1;
            })(),
          ),
        ];
      },
      () => {
        const buffer = new ArrayBuffer(2);
        return [structuredClone(buffer, { transfer: [buffer] }), buffer.detached];
      },
      () => structuredClone(new Blob(['b'])).text(),
      ...[() => {}, Symbol('s'), new WeakMap(), Promise.resolve()].map(
        (value) => () => structuredClone({ value }),
      ),
    ),

  DOMException: () => {
    const error = new DOMException('m', 'NotFoundError');
    return [
      error instanceof Error,
      error.code,
      String(error),
      new DOMException().name,
      typeof error.stack,
      Object.prototype.toString.call(error),
    ];
  },

  dates: () => [
    ...[
      '2020-02-30',
      '2020-01-02T03:04',
      '2020-01-02 03:04:05',
      'Jan 2, 2020 3:04 PM',
      'Thu, 02 Jan 2020 03:04:05 GMT',
      '1/2/2020',
      '2020-01-02T03:04:05+0530',
      'never',
    ].map(Date.parse),
    String(new Date(0)),
    new Date(0).toTimeString(),
    new Date(0).getTimezoneOffset(),
  ],
});
