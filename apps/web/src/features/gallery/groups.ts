import type { ExampleSummary } from '@cloche/protocol/plain';
import { LANGUAGE_NAMES } from '../../state/project/language.ts';

export const ALL_LANGUAGES = 'All';

const GROUP_TITLES: Record<NonNullable<ExampleSummary['group']>, string> = {
  apps: 'Sites and apps',
  live: 'Live updates',
  apis: 'APIs and services',
  proxies: 'Proxies and caches',
  languages: 'First steps in another language',
};

export interface Group {
  title: string;
  examples: ExampleSummary[];
}

/** Each word of the search has to start a word of the text, so "api" does not find "capitals". */
function matches(text: string, search: string): boolean {
  const wordsOf = (words: string): string[] => words.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const known = wordsOf(text);
  return wordsOf(search).every((wanted) => known.some((word) => word.startsWith(wanted)));
}

/** The groups that have an example in the language that fits the search. */
export function groupExamples(all: ExampleSummary[], language: string, search: string): Group[] {
  return Object.entries(GROUP_TITLES)
    .map(([group, title]) => ({
      title,
      examples: all.filter((example) => {
        const itsLanguage = LANGUAGE_NAMES[example.language];
        const text = [example.name, example.title, example.description, itsLanguage, title];
        return (
          example.group === group &&
          [ALL_LANGUAGES, itsLanguage].includes(language) &&
          matches(text.join(' '), search)
        );
      }),
    }))
    .filter(({ examples }) => examples.length > 0);
}
