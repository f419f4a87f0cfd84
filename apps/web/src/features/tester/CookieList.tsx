import { ChevronRight, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { countOf } from '../../lib/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { useNow } from '../../ui/use-now.ts';
import { type KeptCookie, unexpired } from './cookies.ts';
import { setCookies, useJars } from './jar.ts';

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'short', timeStyle: 'short' });

function describe({ path, expiresAt }: KeptCookie): string {
  return `${path} · ${expiresAt === undefined ? 'session' : `until ${dates.format(expiresAt)}`}`;
}

export function CookieList({ id }: { id: string }): ReactNode {
  const cookies = unexpired(useJars((jars) => jars[id]) ?? [], useNow());
  if (cookies.length === 0) return null;
  const remove = (cookie: KeptCookie): void =>
    setCookies(
      id,
      cookies.filter((each) => each !== cookie),
    );
  return (
    <div className="cookies">
      <details>
        <summary>
          <ChevronRight />
          {countOf(cookies.length, 'cookie')} kept
        </summary>
        <ul aria-label="Cookies">
          {cookies.map((cookie) => (
            <li key={`${cookie.name};${cookie.path};${cookie.domain}`}>
              <span className="code truncate" title={cookie.value}>
                {cookie.name}={cookie.value}
              </span>
              <span className="muted truncate">{describe(cookie)}</span>
              <IconButton
                label={`Delete the cookie ${cookie.name}`}
                icon={Trash2}
                onClick={() => remove(cookie)}
              />
            </li>
          ))}
        </ul>
      </details>
      <button type="button" className="text-button small quiet" onClick={() => setCookies(id, [])}>
        Clear cookies
      </button>
    </div>
  );
}
