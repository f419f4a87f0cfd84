import { languages } from 'monaco-editor/editor';

languages.register({ id: 'wat', extensions: ['.wat', '.wast'] });

languages.setLanguageConfiguration('wat', {
  comments: { lineComment: ';;', blockComment: ['(;', ';)'] },
  brackets: [['(', ')']],
  autoClosingPairs: [
    { open: '(', close: ')' },
    { open: '"', close: '"', notIn: ['string'] },
  ],
  wordPattern: /[^\s"();]+/,
});

languages.setMonarchTokensProvider('wat', {
  tokenizer: {
    root: [
      [/;;.*/, 'comment'],
      [/\(;/, 'comment', '@comment'],
      [/"(\\.|[^"\\])*"?/, 'string'],
      [/\$[^\s"();]+/, 'identifier'],
      [/([if](32|64)|v128|funcref|externref|anyfunc)(?![\w.])/, 'type'],
      [/[+-]?\d[\w.+-]*/, 'number'],
      [/[a-z][^\s"();=]*/, 'keyword'],
      [/[()]/, 'delimiter'],
    ],
    comment: [
      [/\(;/, 'comment', '@push'],
      [/;\)/, 'comment', '@pop'],
      [/[^(;]+|./, 'comment'],
    ],
  },
});
