import { TriangleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../lib/errors.ts';
import { Placeholder } from './Placeholder.tsx';

interface State {
  failure?: string;
}

/** Keeps one pane's failure, such as a script that did not download, from blanking the page. */
export class ErrorBoundary extends Component<{ name: string; children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <Placeholder icon={TriangleAlert} title={`The ${this.props.name} could not be shown`}>
        <p>{this.state.failure}</p>
        <button type="button" className="text-button" onClick={() => location.reload()}>
          Reload the page
        </button>
      </Placeholder>
    );
  }
}
