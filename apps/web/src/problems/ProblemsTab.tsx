import './problems.css';
import type { Diagnostic } from '@cloche/protocol/plain';
import { CircleX, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDeploy } from '../deploy/store.ts';
import { openFile } from '../project/store.ts';
import { Placeholder } from '../ui/Placeholder.tsx';
import { useProblemCount, useProblems } from './store.ts';

interface ListProps {
  title: string;
  note?: string;
  fatal?: boolean;
  diagnostics: Diagnostic[];
}

function ProblemList({ title, note, fatal, diagnostics }: ListProps): ReactNode {
  if (diagnostics.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3>
        {title} <span className="muted">{note}</span>
      </h3>
      {diagnostics.map(({ file, line, column, message }, index) => (
        <button
          key={index}
          type="button"
          className="problem"
          onClick={() => openFile(file, { line, column })}
        >
          {fatal ? <CircleX className="tone-error" /> : <TriangleAlert className="tone-warn" />}
          <span className="problem-message">{message}</span>
          <span className="problem-place">
            {file}:{line}:{column}
          </span>
        </button>
      ))}
    </section>
  );
}

export function ProblemsTab(): ReactNode {
  const run = useDeploy((state) => state.run);
  const { typeErrors, checking } = useProblems();
  if (useProblemCount() === 0) {
    return (
      <Placeholder>
        <p>{checking ? 'Checking types…' : 'No problems found.'}</p>
      </Placeholder>
    );
  }
  return (
    <div className="problems">
      {run.status === 'failed' && run.diagnostics.length === 0 && (
        <p className="problem" role="alert">
          <CircleX className="tone-error" />
          <span className="problem-message">{run.message}</span>
        </p>
      )}
      {run.status === 'failed' && (
        <ProblemList title="Build errors" fatal diagnostics={run.diagnostics} />
      )}
      {run.status === 'ready' && (
        <ProblemList title="Build warnings" diagnostics={run.diagnostics} />
      )}
      <ProblemList title="Type check" note="as you type" diagnostics={typeErrors} />
    </div>
  );
}
