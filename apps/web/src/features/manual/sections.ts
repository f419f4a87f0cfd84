export interface Section {
  /** The anchor that GitHub gives its heading, so that the same links work in both places. */
  anchor: string;
  heading: string;
  level: number;
  /** Of the heading in the page's source, from 1. */
  line: number;
  /** Without its markup, for searching. */
  text: string;
}

function withoutMarkup(markdown: string): string {
  return markdown
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/`|\*\*|^[\s|:-]+$/g, '')
    .replace(/^\s*\||\|\s*$/g, '')
    .replace(/\s+\|\s+/g, ' · ')
    .trim();
}

export function sectionsOf(markdown: string): Section[] {
  const sections: Section[] = [];
  const uses = new Map<string, number>();
  let inCode = false;
  for (const [index, line] of markdown.split(/\r?\n/).entries()) {
    const isFence = /^\s*```/.test(line);
    if (isFence) inCode = !inCode;
    const [, marks, title] = (!inCode && /^(#{1,6}) (.*)/.exec(line)) || [];
    const current = sections.at(-1);
    if (marks && title) {
      const heading = withoutMarkup(title);
      const slug = heading
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-');
      const earlier = uses.get(slug) ?? 0;
      uses.set(slug, earlier + 1);
      const anchor = earlier > 0 ? `${slug}-${earlier}` : slug;
      sections.push({ anchor, heading, level: marks.length, line: index + 1, text: '' });
    } else if (current && !isFence) {
      const text = inCode ? line.trim() : withoutMarkup(line);
      if (text) current.text += `${text} `;
    }
  }
  return sections;
}
