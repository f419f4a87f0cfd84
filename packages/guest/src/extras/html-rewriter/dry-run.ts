// The engine compiles functions and patterns at their first use, and a reset would undo that for every
// request. So a small page is rewritten when the extra is loaded, which is at deploy.
import { Charset } from './charset.ts';
import type { Element } from './element.ts';
import { Rules } from './rules.ts';
import { rewriteStream } from './stream.ts';
import type { Text } from './tokens.ts';

const PAGE =
  '<!doctype html><title>a</title><style></style><script><!--<script>--></script><!--b-->' +
  '<div><p class="c" id=d>e<svg><path/></svg></p></b></div>' +
  '<i>f</i>'.repeat(10);

export function dryRun(): void {
  const rules = new Rules()
    .on('div > p.c[id]', {
      element: (element: Element) =>
        element
          .setAttribute('id', `${element.getAttribute('id')}`)
          .prepend('<')
          .append('&'),
      text: (text: Text) => text.replace(text.text),
    })
    .onDocument({ comments() {}, doctype() {}, end() {} });
  // A pattern is compiled once for text of one byte a character, and once for wider text.
  for (const page of [PAGE, PAGE.replace('e<', '€<')])
    void new Response(rewriteStream(new Response(page).body!, new Charset(), () => rules)).bytes();
}
