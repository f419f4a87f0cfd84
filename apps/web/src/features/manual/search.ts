import type { Page } from './pages.ts';
import type { Section } from './sections.ts';

const MAX_RESULTS = 40;
const EXCERPT_CHARS = 170;
const LEAD_CHARS = 50;

export interface Result {
  page: Page;
  section: Section;
  excerpt: string;
}

export function wordsOf(query: string): string[] {
  return query.toLowerCase().split(/\s+/).filter(Boolean);
}

/** Zero unless every word is there. A heading counts for more than a title, and that for more than the text. */
function scoreOf(page: Page, section: Section, words: string[]): number {
  const heading = section.heading.toLowerCase();
  const text = section.text.toLowerCase();
  const scores = words.map(
    (word) =>
      (heading.includes(word) ? 10 : 0) +
      (page.title.toLowerCase().includes(word) ? 4 : 0) +
      Math.min(3, text.split(word).length - 1),
  );
  if (scores.includes(0)) return 0;
  const phrase = words.join(' ');
  const bonus = (heading === phrase ? 10 : 0) + (text.includes(phrase) ? 5 : 0);
  return scores.reduce((sum, score) => sum + score, bonus);
}

function excerptOf(text: string, words: string[]): string {
  const lower = text.toLowerCase();
  const found = [words.join(' '), ...words]
    .map((word) => lower.indexOf(word))
    .find((at) => at >= 0);
  const start = found && found > LEAD_CHARS ? text.lastIndexOf(' ', found - LEAD_CHARS) + 1 : 0;
  const end = text.indexOf(' ', start + EXCERPT_CHARS);
  return `${start > 0 ? '…' : ''}${end < 0 ? text.slice(start) : `${text.slice(start, end)}…`}`;
}

/** The sections that have every word, the best first. */
export function search(pages: Page[], words: string[]): Result[] {
  return pages
    .flatMap((page) =>
      page.sections.map((section) => ({ page, section, score: scoreOf(page, section, words) })),
    )
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_RESULTS)
    .map(({ page, section }) => ({ page, section, excerpt: excerptOf(section.text, words) }));
}
