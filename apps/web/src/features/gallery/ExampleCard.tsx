import type { ExampleSummary } from '@cloche/protocol/plain';
import { Globe } from 'lucide-react';
import type { ReactNode } from 'react';
import { examplePictureUrl } from '../../api/catalog.ts';
import { LANGUAGE_NAMES } from '../../state/project/language.ts';

const THEMES = ['light', 'dark'] as const;

interface Props {
  example: ExampleSummary;
  chosen: boolean;
  onChoose: () => void;
  onOpen: () => void;
}

export function ExampleCard({ example, chosen, onChoose, onOpen }: Props): ReactNode {
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- Enter on the radio does the same
    <label className="example-card" onDoubleClick={onOpen}>
      <input type="radio" name="example" checked={chosen} onChange={onChoose} />
      {/* The other theme's picture is hidden, and a hidden lazy image is not fetched. */}
      {example.hasPicture &&
        THEMES.map((theme) => (
          <img
            key={theme}
            className={theme}
            loading="lazy"
            src={examplePictureUrl(example.name, theme)}
            alt=""
          />
        ))}
      <strong>{example.title}</strong>
      <span className="muted">{example.description}</span>
      <span className="example-tags">
        <span data-language={example.language}>{LANGUAGE_NAMES[example.language]}</span>
        {example.needsInternet && (
          <span className="tone-warn">
            <Globe aria-hidden />
            Needs the internet
          </span>
        )}
      </span>
    </label>
  );
}
