import './gallery.css';
import type { ExampleSummary } from '@cloche/protocol/plain';
import { type ReactNode, useCallback, useState } from 'react';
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

const ALL = 'All';

function Readme({ example }: { example: ExampleSummary }): ReactNode {
  const { value, error } = useLoad(useCallback(() => getExample(example.name), [example]));
  const readme = value?.files['README.md'];
  return (
    <Scroller label="About the example">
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
  const { value: all = [], error } = useLoad(listExamples);
  const [shown, setShown] = useState(ALL);
  const examples = all.filter(({ language }) => [ALL, LANGUAGE_NAMES[language]].includes(shown));
  const [name, setName] = useState<string>();
  const chosen = examples.find((example) => example.name === name) ?? examples[0];

  function close(submitted: string): void {
    onClose();
    if (submitted && chosen) reportFailure(openExample(chosen));
  }

  return (
    <Dialog title="Examples" className="gallery" onClose={close}>
      {error && (
        <p className="tone-error" role="alert">
          {error}
        </p>
      )}
      <Segmented
        label="Language"
        options={[ALL, ...Object.values(LANGUAGE_NAMES)]}
        value={shown}
        onChange={setShown}
      />
      <form method="dialog">
        <fieldset className="scroller" aria-label="Example">
          {examples.map((example) => (
            <label key={example.name}>
              <input
                className="for-readers"
                type="radio"
                name="example"
                checked={example === chosen}
                onChange={() => setName(example.name)}
              />
              <strong>{example.title}</strong>
              <span className="keys">{LANGUAGE_NAMES[example.language]}</span>
              <span className="muted">{example.description}</span>
            </label>
          ))}
        </fieldset>
        {chosen && <Readme example={chosen} />}
        <footer>
          <p className="muted spacer">It opens as a project of its own. Your work is kept.</p>
          <button className="text-button primary" value="open" disabled={!chosen}>
            Open example
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
