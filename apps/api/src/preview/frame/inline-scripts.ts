import type { InlineScript } from '@cloche/protocol/plain';
import { SCRIPT_ENDS_COMMENT } from './markup.ts';
import type { PageWindow } from './page-window.ts';

function takeScriptEnds(shown: Document): number[] {
  const comments = shown.createTreeWalker(shown, NodeFilter.SHOW_COMMENT);
  while (comments.nextNode()) {
    const comment = comments.currentNode as Comment;
    if (!comment.data.startsWith(SCRIPT_ENDS_COMMENT)) continue;
    comment.remove();
    return comment.data.slice(SCRIPT_ENDS_COMMENT.length).split(',').map(Number);
  }
  return [];
}

/** Gives the page's inline scripts with their lines, once it is parsed and before its modules run. */
export function findInlineScripts(
  page: PageWindow,
  onFound: (scripts: InlineScript[]) => void,
): void {
  const { document: shown } = page;
  const parsed = new Set<HTMLScriptElement>();
  function note(records: MutationRecord[]): void {
    for (const script of records.flatMap(
      ({ addedNodes }) => [...addedNodes] as HTMLScriptElement[],
    ))
      // One that a script has made is async without the attribute.
      if (script.localName === 'script' && (!script.async || script.hasAttribute('async')))
        parsed.add(script);
  }
  const observer = new page.MutationObserver(note);
  observer.observe(shown, { childList: true, subtree: true });
  shown.addEventListener(
    'readystatechange',
    () => {
      note(observer.takeRecords());
      observer.disconnect();
      const ends = takeScriptEnds(shown);
      // An end tag in a comment or a template would put every later script on a wrong line.
      const scripts = ends.length === parsed.size ? [...parsed] : [];
      onFound(
        scripts.flatMap(({ textContent: text }, index) =>
          text ? { line: ends[index]! - text.split('\n').length + 1, text } : [],
        ),
      );
    },
    { once: true },
  );
}
