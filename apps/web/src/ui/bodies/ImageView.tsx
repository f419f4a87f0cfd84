import './bodies.css';
import { type ReactNode, useMemo, useState } from 'react';
import { toBase64 } from '../../lib/bytes.ts';
import { formatBytes } from '../../lib/format.ts';

/** A data URL has no origin, so an SVG's scripts get nothing even if it is opened in a tab. */
export function ImageView({
  bytes,
  type,
  name,
}: {
  bytes: Uint8Array;
  type: string;
  name: string;
}): ReactNode {
  const source = useMemo(() => `data:${type};base64,${toBase64(bytes)}`, [bytes, type]);
  const [caption, setCaption] = useState('');
  return (
    <figure className="image-view">
      <img
        src={source}
        alt={name}
        onLoad={({ currentTarget: image }) =>
          setCaption(`${image.naturalWidth} × ${image.naturalHeight}`)
        }
        onError={() => setCaption('Not a valid image')}
      />
      <figcaption className="status-text">
        {caption} · {formatBytes(bytes.length)}
      </figcaption>
    </figure>
  );
}
