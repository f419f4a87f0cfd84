import { LayoutGrid } from 'lucide-react';
import type { ReactNode } from 'react';
import { listExamples } from '../api/catalog.ts';
import { Choice, Dropdown } from '../ui/Dropdown.tsx';
import { reportFailure } from '../ui/notices.ts';
import { useFetched } from '../ui/use-fetched.ts';
import { openExample } from './library.ts';

export function ExampleMenu(): ReactNode {
  const { value: examples, error, refresh } = useFetched(listExamples);
  return (
    <Dropdown
      label="Examples"
      face={
        <>
          <LayoutGrid />
          <span className="wide-only">Examples</span>
        </>
      }
      onOpen={refresh}
      empty={error ?? 'Loading…'}
      footer="An example opens as its own project. Your work is kept."
    >
      {examples?.map((example) => (
        <Choice
          key={example.name}
          id={example.name}
          title={example.title}
          detail={example.description}
          onAction={() => reportFailure(openExample(example))}
        />
      ))}
    </Dropdown>
  );
}
