import { compareWithNode } from './compare.ts';

compareWithNode({
  numbers: ({ each }) =>
    each(
      () =>
        [1234.5, -0, NaN, -Infinity, 1e21, 10n ** 25n].map((n) => [
          n.toLocaleString(),
          n.toLocaleString('de-DE'),
          n.toLocaleString(['xx', 'hi-IN']),
        ]),
      ...[
        { style: 'currency', currency: 'JPY' },
        { notation: 'compact' },
        { style: 'unit', unit: 'mile-per-hour' },
        { style: 'percent', signDisplay: 'always' },
        { style: 'currency' },
        { maximumFractionDigits: 200 },
      ].map((options) => () => {
        const format = new Intl.NumberFormat('fr', options);
        return [
          [1234.567, '12345678901234567890.5', null].map(Reflect.get(format, 'format')),
          format.formatToParts(-5),
          format.formatRange(1, 2),
          format.resolvedOptions(),
        ];
      }),
      () => [
        [1000, null, new Date(0), 'a'].toLocaleString('de'),
        new Float32Array([1.5]).toLocaleString('de'),
        Intl.NumberFormat().format(1e3),
        Intl.NumberFormat() instanceof Intl.NumberFormat,
      ],
      () => new Intl.NumberFormat('not a locale'),
      () => new Intl.NumberFormat('en', Object.create({ style: 'percent' })).format(1),
    ),

  dates: ({ each }) => {
    const date = new Date('2024-03-10T07:30:00.123Z');
    return each(
      () => [
        date.toLocaleString(),
        date.toLocaleDateString('en-GB'),
        date.toLocaleTimeString('ja', { timeZone: 'Asia/Tokyo' }),
        new Date(NaN).toLocaleString(),
      ],
      ...[
        undefined,
        { dateStyle: 'full', timeStyle: 'long', timeZone: 'America/New_York' },
        { month: 'long', calendar: 'hebrew' },
        { timeZone: '+05:30', hour: 'numeric' },
        { timeZone: 'Mars/Olympus' },
      ].map((options) => () => {
        const format = new Intl.DateTimeFormat('en-US', options);
        return [
          format.format(date),
          format.formatToParts(0),
          format.formatRange(date, 2e12),
          format.resolvedOptions(),
          format.format().length > 0,
        ];
      }),
      () => new Intl.DateTimeFormat().format(NaN),
      () => Intl.DateTimeFormat().resolvedOptions().timeZone,
    );
  },

  collation: () => {
    const words = ['z', 'Ä', 'a', 'B', 'ä', 'b10', 'b9', '_', 'ß', 'ss', 'A'];
    return [
      'a'.localeCompare('B'),
      'a'.localeCompare('á', undefined, { sensitivity: 'base' }),
      ...[[], ['sv'], ['en', { numeric: true, caseFirst: 'upper' }]].map((args) =>
        words.toSorted(new Intl.Collator(...args).compare),
      ),
      'I'.toLocaleLowerCase('tr'),
      'i'.toLocaleUpperCase(),
    ];
  },

  'collation of ASCII, which the guest does by itself': () => {
    let seed = 7;
    const next = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
    const word = () =>
      Array.from({ length: next(4) }, () =>
        next(2) ? 'aAbB'[next(4)] : String.fromCharCode(32 + next(95)),
      ).join('');
    const all = Array.from({ length: 95 }, (_, code) => String.fromCharCode(32 + code));
    return [
      all.sort((a, b) => a.localeCompare(b)).join(''),
      Array.from({ length: 3000 }, () => word().localeCompare(word())).join(''),
    ];
  },

  'plurals, relative time, lists, names and durations': ({ each }) =>
    each(
      () =>
        [0, 1, 2, 5, 1.5].map((n) => [
          new Intl.PluralRules('ar').select(n),
          new Intl.PluralRules('en', { type: 'ordinal' }).select(n),
        ]),
      () =>
        [-1, 0, 2].map((n) =>
          new Intl.RelativeTimeFormat('es', { numeric: 'auto' }).format(n, 'day'),
        ),
      () => new Intl.RelativeTimeFormat().format(1, 'eon'),
      () => [
        new Intl.ListFormat('de', { type: 'disjunction' }).format(new Set('abc')),
        new Intl.ListFormat().formatToParts(['a', 'b']),
      ],
      () => new Intl.ListFormat().format([1]),
      () => new Intl.DisplayNames('fr', { type: 'region' }).of('DE'),
      () => new Intl.DurationFormat('en', { style: 'long' }).format({ hours: 1, minutes: 2 }),
    ),

  segments: () =>
    ['grapheme', 'word', 'sentence'].map((granularity) => {
      const segments = new Intl.Segmenter('ja', { granularity }).segment(
        '👩‍👩‍👧 e\u0301! 今日は晴れ。Fine.',
      );
      return [
        [...segments],
        segments.containing(3),
        segments.containing(99),
        [...new Intl.Segmenter().segment('')],
      ];
    }),

  locales: ({ each }) =>
    each(
      () => {
        const locale = new Intl.Locale('zh-tw', { hourCycle: 'h12' });
        return [
          String(locale),
          locale.language,
          locale.script,
          locale.maximize().baseName,
          locale.getWeekInfo(),
          (1e4).toLocaleString(locale, { notation: 'compact' }),
        ];
      },
      () => [
        Intl.getCanonicalLocales(['EN-us']),
        Intl.Collator.supportedLocalesOf(['de', 'xx']),
        Intl.supportedValuesOf('timeZone').length,
        Object.prototype.toString.call(new Intl.Collator()),
      ],
      () => new Intl.Locale('_'),
      () => Intl.PluralRules(),
    ),
});
