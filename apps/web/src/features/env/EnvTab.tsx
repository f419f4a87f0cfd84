import './env.css';
import { Eye, EyeOff, KeyRound, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { messageOf } from '../../lib/errors.ts';
import { addVariable, deleteVariable, setVariable } from '../../state/project/edits.ts';
import { useProject } from '../../state/project/store.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { Placeholder } from '../../ui/Placeholder.tsx';
import { Scroller } from '../../ui/Scroller.tsx';
import { AS_TYPED } from '../../ui/as-typed.ts';
import { submitOnEnter } from '../../ui/submit-on-enter.ts';
import { ManualLink } from '../manual/ManualLink.tsx';

/** Values are in text areas, since keys and certificates have several lines. */
function Variable({ name, value }: { name: string; value: string }): ReactNode {
  const [revealed, setRevealed] = useState(false);
  return (
    <li>
      <span className="code truncate" title={name}>
        {name}
      </span>
      <textarea
        className="control code"
        aria-label={`Value of ${name}`}
        rows={1}
        data-masked={!revealed}
        {...AS_TYPED}
        value={value}
        onChange={({ target }) => setVariable(name, target.value)}
        onKeyDown={submitOnEnter}
      />
      <span>
        <IconButton
          label={`${revealed ? 'Hide' : 'Show'} ${name}`}
          icon={revealed ? EyeOff : Eye}
          onClick={() => setRevealed(!revealed)}
        />
        <IconButton label={`Delete ${name}`} icon={Trash2} onClick={() => deleteVariable(name)} />
      </span>
    </li>
  );
}

export function EnvTab(): ReactNode {
  const variables = Object.entries(useProject((state) => state.project?.env) ?? {});
  const nameField = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState({ name: '', value: '' });
  const [error, setError] = useState<string>();

  function add(): void {
    try {
      addVariable(draft.name.trim(), draft.value);
      setDraft({ name: '', value: '' });
      setError(undefined);
    } catch (refusal) {
      setError(messageOf(refusal));
    }
    nameField.current?.focus();
  }

  return (
    <div className="pane">
      <form className="env-form" aria-label="New variable" data-own-enter action={add}>
        <input
          ref={nameField}
          className="control code"
          aria-label="Name"
          placeholder="NAME"
          required
          {...AS_TYPED}
          value={draft.name}
          onChange={({ target }) => setDraft({ ...draft, name: target.value })}
        />
        <textarea
          className="control code"
          aria-label="Value"
          placeholder="Value"
          rows={1}
          {...AS_TYPED}
          value={draft.value}
          onChange={({ target }) => setDraft({ ...draft, value: target.value })}
          onKeyDown={submitOnEnter}
        />
        <button className="text-button small">
          <Plus />
          Add
        </button>
      </form>
      {error && (
        <p className="form-note tone-error" role="alert">
          {error}
        </p>
      )}
      {variables.length === 0 ? (
        <Placeholder icon={KeyRound} title="No variables yet">
          <p>Add one above, and read it as env.NAME. Values are never shared or exported.</p>
          <ManualLink place="guest-api#env">Read about variables</ManualLink>
        </Placeholder>
      ) : (
        <Scroller label="Variables">
          <ul className="env-list">
            {variables.map(([name, value]) => (
              <Variable key={name} name={name} value={value} />
            ))}
          </ul>
          <p className="form-note muted">
            Changes apply from the next update or deploy. Shift+Enter starts a new line. Values are
            kept in this browser, and never shared or exported.
          </p>
        </Scroller>
      )}
    </div>
  );
}
