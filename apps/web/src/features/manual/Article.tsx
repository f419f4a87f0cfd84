import '../../ui/markdown.css';
import { type ReactNode, createElement, memo } from 'react';
import ReactMarkdown, { type Components, type ExtraProps } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { Scroller } from '../../ui/Scroller.tsx';
import { CodeBlock } from './CodeBlock.tsx';
import { PlaceLink } from './PlaceLink.tsx';
import { type Page, pictureOf, placeOf } from './pages.ts';

type Props = ExtraProps & { children?: ReactNode };

function componentsFor(page: Page): Components {
  const sectionAt = ({ node }: Props): Page['sections'][number] | undefined =>
    page.sections.findLast(({ line }) => line <= (node?.position?.start.line ?? 0));
  // Regions need names that differ.
  const counts = { Table: new Map<unknown, number>(), Code: new Map<unknown, number>() };
  function labelOf(kind: keyof typeof counts, { node }: Props): string {
    const seen = counts[kind];
    const line = node?.position?.start.line;
    if (!seen.has(line)) seen.set(line, seen.size + 1);
    return `${kind} ${seen.get(line)}`;
  }
  // Not ids, which could meet those of the editor behind.
  const heading = (props: Props): ReactNode =>
    createElement(
      props.node?.tagName ?? 'h2',
      { 'data-anchor': sectionAt(props)?.anchor, tabIndex: -1 },
      props.children,
    );

  return {
    ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, heading])),
    a({ href = '', children }) {
      if (/^(https?|mailto):/.test(href)) {
        return (
          <a href={href} target="_blank" rel="noreferrer">
            {children}
          </a>
        );
      }
      const place = placeOf(page, href);
      if (place) return <PlaceLink place={place}>{children}</PlaceLink>;
      return <span title={`In Cloche's source: ${href.replaceAll('../', '')}`}>{children}</span>;
    },
    img({ src = '', alt }) {
      const url = pictureOf(page, src);
      return url ? <img src={url} alt={alt} /> : alt;
    },
    table: (props) => (
      <Scroller label={labelOf('Table', props)} className="manual-table">
        <table>{props.children}</table>
      </Scroller>
    ),
    th: ({ children, style }) => createElement(children ? 'th' : 'td', { style }, children),
    pre(props) {
      const [code] = props.node?.children ?? [];
      if (code?.type !== 'element') return null;
      const [content] = code.children;
      const [className = ''] = (code.properties.className as string[] | undefined) ?? [];
      return (
        <CodeBlock
          label={labelOf('Code', props)}
          text={content?.type === 'text' ? content.value.trimEnd() : ''}
          language={className.replace('language-', '')}
        />
      );
    },
  };
}

export const Article = memo(function Article({ page }: { page: Page }): ReactNode {
  return (
    <article className="markdown">
      <ReactMarkdown remarkPlugins={[remarkGfm]} components={componentsFor(page)}>
        {page.markdown}
      </ReactMarkdown>
    </article>
  );
});
