import './problems.css';
import type { Diagnostic } from '@cloche/protocol/plain';
import { CircleX, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDeploy } from '../../state/deploy.ts';
import { useProblemCount, useProblems } from '../../state/problems.ts';
import { openFile } from '../../state/project/store.ts';
import { Placeholder } from '../../ui/Placeholder.tsx';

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
  const attempt = useDeploy((state) => state.attempt);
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
      {attempt.status === 'failed' && attempt.diagnostics.length === 0 && (
        <p className="problem" role="alert">
          <CircleX className="tone-error" />
          <span className="problem-message">{attempt.message}</span>
        </p>
      )}
      {attempt.status === 'failed' && (
        <ProblemList title="Build errors" fatal diagnostics={attempt.diagnostics} />
      )}
      {attempt.status === 'ready' && (
        <ProblemList title="Build warnings" diagnostics={attempt.diagnostics} />
      )}
      <ProblemList title="Type check" note="as you type" diagnostics={typeErrors} />
    </div>
  );
}
