import { languages } from 'monaco-editor/editor';

languages.register({ id: 'toml', extensions: ['.toml'], filenames: ['Cargo.lock'] });

languages.setLanguageConfiguration('toml', {
  comments: { lineComment: '#' },
  brackets: [
    ['[', ']'],
    ['{', '}'],
  ],
});

languages.setMonarchTokensProvider('toml', {
  tokenizer: {
    root: [
      [/#.*/, 'comment'],
      [/^\s*\[\[?[^\],]*\]\]?(?=\s*(#|$))/, 'type'],
      [/("""|''')/, 'string', '@long.$1'],
      [/"(\\.|[^"\\])*"?|'[^']*'?/, 'string'],
      [/[\w-]+(?=\s*[=.]\s*\D)/, 'identifier'],
      [/(true|false)\b/, 'keyword'],
      [/[+-]?\d[\w.:+-]*/, 'number'],
      [/[\w-]+/, 'identifier'],
    ],
    long: [
      [
        /"""|'''/,
        { cases: { '$0==$S2': { token: 'string', next: '@pop' }, '@default': 'string' } },
      ],
      [/[^"']+|./, 'string'],
    ],
  },
});
