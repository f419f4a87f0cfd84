import './gallery.css';
import type { ExampleSummary } from '@cloche/protocol/plain';
import { type ReactNode, useCallback, useRef, useState } from 'react';
import { getExample, listExamples } from '../../api/catalog.ts';
import { LANGUAGE_NAMES } from '../../state/project/language.ts';
import { openExample } from '../../state/project/saved-projects.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { Markdown } from '../../ui/Markdown.tsx';
import { Scroller } from '../../ui/Scroller.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { reportFailure } from '../../ui/notices.ts';
import { useLoad } from '../../ui/use-load.ts';
import { UnavailableNote } from '../languages/UnavailableNote.tsx';
import { ExampleCard } from './ExampleCard.tsx';
import { ALL_LANGUAGES, groupExamples } from './groups.ts';

function Readme({ example }: { example: ExampleSummary }): ReactNode {
  const { value, error } = useLoad(useCallback(() => getExample(example.name), [example]));
  const readme = value?.files['README.md'];
  return (
    <Scroller label="About the example" className="example-readme">
      <UnavailableNote language={example.language} />
      {typeof readme === 'string' && <Markdown text={readme} />}
      {error && (
        <p className="tone-error" role="alert">
          {error}
        </p>
      )}
    </Scroller>
  );
}

export function Gallery({ onClose }: { onClose: () => void }): ReactNode {
  const { value: all, error } = useLoad(listExamples);
  const [language, setLanguage] = useState(ALL_LANGUAGES);
  const [search, setSearch] = useState('');
  const [name, setName] = useState<string>();
  const openButton = useRef<HTMLButtonElement>(null);
  const groups = groupExamples(all ?? [], language, search);
  const shown = groups.flatMap(({ examples }) => examples);
  const chosen = shown.find((example) => example.name === name) ?? shown[0];

  function close(submitted: string): void {
    onClose();
    if (submitted && chosen) reportFailure(openExample(chosen));
  }

  return (
    <Dialog title="Examples" className="gallery" onClose={close}>
      <form method="dialog">
        <div className="gallery-filters">
          <Segmented
            label="Language"
            options={[ALL_LANGUAGES, ...Object.values(LANGUAGE_NAMES)]}
            value={language}
            onChange={setLanguage}
          />
          <input
            className="control"
            type="search"
            aria-label="Search the examples"
            placeholder="Search"
            spellCheck={false}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        </div>
        {/* A new list for each filter, so that it starts at its top. */}
        <fieldset key={`${language} ${search}`} className="scroller" aria-label="Example">
          {groups.map(({ title, examples }) => (
            <section key={title}>
              <h3>{title}</h3>
              {examples.map((example) => (
                <ExampleCard
                  key={example.name}
                  example={example}
                  chosen={example === chosen}
                  onChoose={() => setName(example.name)}
                  onOpen={() => openButton.current?.click()}
                />
              ))}
            </section>
          ))}
          {error && (
            <p className="tone-error" role="alert">
              {error}
            </p>
          )}
          {all && !chosen && (
            <output className="muted">No example fits. Try other words, or all languages.</output>
          )}
        </fieldset>
        <div className="gallery-choice">
          {chosen && <Readme example={chosen} />}
          <footer>
            <button
              ref={openButton}
              className="text-button primary"
              value="open"
              disabled={!chosen}
            >
              Open example
            </button>
            <p className="muted">Your other projects are kept.</p>
          </footer>
        </div>
      </form>
    </Dialog>
  );
}
