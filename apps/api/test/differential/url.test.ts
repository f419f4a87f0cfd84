import { compareWithNode } from './compare.ts';

compareWithNode({
  'parsing a URL': ({ each }) =>
    each(
      ...[
        'HTTP://u:p@Bücher.test:80/a/./b/../c d?q=é "x"#h `',
        'http://0x7f.1/',
        'http://[0::1]:8/',
        'https:\\\\a.test\\b',
        'file:///C:/a/../b',
        'data:text/plain,a b',
        'mailto:a@b',
        'git+ssh://host/a',
        ' \thttp://a.test/\n ',
        'http://a.test/%zz%2e/{a}|',
        'blob:https://a.test/id',
        'http://a b/',
        'http://a.test:99999',
        '//a',
        '',
      ].map((text) => () => {
        const { href, origin, protocol, username, password, host, port, pathname, search, hash } =
          new URL(text);
        return [href, origin, protocol, username, password, host, port, pathname, search, hash];
      }),
      () =>
        ['../x', '?q', '//b.test', ''].map(
          (text) => new URL(text, new URL('http://a.test/1/2?z#y')).href,
        ),
      () => [
        URL.canParse('a'),
        URL.canParse('a', 'http://b/'),
        URL.parse('a'),
        URL.parse('a:b').href,
        JSON.stringify(new URL('a:b')),
        new URL('http://a/', undefined).href,
      ],
    ),

  'changing a URL': ({ each }) =>
    each(
      ...Object.entries({
        protocol: 'https',
        host: 'b.test:443',
        hostname: 'é.test',
        port: '80x',
        pathname: 'a b?',
        search: '?a b#',
        hash: '#x y',
        username: 'a@',
        password: ':',
        href: 'nope',
      }).map(
        ([part, value]) =>
          () =>
            Object.assign(new URL('http://a.test:81/p?q#h'), { [part]: value }).href,
      ),
      () => {
        const url = new URL('http://a.test/?a=1');
        const { searchParams } = url;
        searchParams.append('b', 'x y~');
        const first = url.href;
        url.search = 'c=3';
        const second = [...searchParams];
        url.href = 'http://b.test/?d=4';
        const third = [...searchParams];
        searchParams.delete('d');
        return [first, second, third, url.href, searchParams === url.searchParams];
      },
    ),

  'seeded URLs, whichever parser they go to': () => {
    let seed = 11;
    const pick = (list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
    const schemes = ['http:', 'HTTPS:', 'ws:', 'file:', 'git+ssh:', 'data:', 'blob:'];
    const hosts = ['a.test', 'u:p@h:80', '@h', 'h:', '0x7f.1', '[::1]:8', 'é.test', 'xn--a', ''];
    const pieces = ['/', '/', '/', '..', '%2e', 'c:', ...Array.from('a?#:@ \\^|%é\t`{')];
    const odd = () => Array.from({ length: pick([0, 2, 4, 6]) }, () => pick(pieces)).join('');
    const absolute = () => `${pick(schemes)}${pick(['//', '//', '//', ''])}${pick(hosts)}/${odd()}`;
    const values = {
      protocol: () => pick(schemes),
      host: () => pick(hosts),
      hostname: () => pick(hosts),
      port: () => pick(['', '80', '8x', '70000']),
      username: odd,
      pathname: odd,
      search: odd,
      hash: odd,
    };
    const facts = (url) =>
      url && [url.href, url.origin, url.host, url.pathname, url.search].join(' ');
    return Array.from({ length: 400 }, () => {
      const [base, relative, part] = [absolute(), odd(), pick(Object.keys(values))];
      const [url, value] = [URL.parse(base), values[part]()];
      const parsed = [facts(url), facts(URL.parse(relative, base))];
      return [
        base,
        relative,
        part,
        value,
        parsed,
        url && facts(Object.assign(url, { [part]: value })),
      ];
    });
  },

  URLSearchParams: ({ each }) =>
    each(
      ...[
        '?a=1&&b&=c&d=%zz+%41%ff',
        { a: 1, b: undefined },
        [['a', '\ud800']],
        new Map([['k', 'v']]),
        new URLSearchParams('x=y'),
        [['a']],
        undefined,
        '',
      ].map((init) => () => {
        const params = new URLSearchParams(init);
        return [[...params], String(params), params.size];
      }),
      () => {
        const params = new URLSearchParams('z=1&a=2&z=3&é=4&a=5&😀=6&ﬃ=7&n=a%00b');
        const seen = [
          params.has('a', '5'),
          params.has('a', '1'),
          params.getAll('z'),
          params.get('none'),
          params.get('n'),
        ];
        params.delete('z', '3');
        params.sort();
        seen.push(String(params));
        params.set('a', "!'()*");
        params.forEach((value, name) => seen.push(name + value));
        return [seen, String(params), params.keys().toArray()];
      },
    ),

  'searchParams that outlive their URL': () => {
    const kept = Array.from(
      { length: 200 },
      (_, n) => new URL(`http://a.test/?n=${n}`).searchParams,
    );
    for (let n = 0; n < 300; n++)
      new Uint8Array(1e6).fill(new URL(`http://b.test/?n=${'x'.repeat(n)}`).searchParams.size);
    return kept.map((params) => (params.append('m', '1'), String(params)));
  },

  URLPattern: ({ each }) =>
    each(
      ...[
        { pathname: '/books/:id(\\d+)/:rest*' },
        'https://:sub.a.test/*',
        { pathname: '/:naïve?', search: 'q=:q' },
        { pathname: '/(' },
      ].map((init) => () => {
        const pattern = new URLPattern(init);
        return ['https://x.a.test/books/12/a/b', 'https://a.test/é?q=1'].map((url) => {
          const found = pattern.exec(url);
          return [
            pattern.test(url),
            found?.pathname.groups,
            found?.hostname.groups,
            found?.search.groups,
          ];
        });
      }),
    ),
});
