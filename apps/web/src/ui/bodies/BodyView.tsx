import './bodies.css';
import { type ReactNode, memo } from 'react';
import { hexDump, imageType, toText } from '../../lib/bytes.ts';
import { formatBytes } from '../../lib/format.ts';
import { ImageView } from './ImageView.tsx';
import { isJson, layOutJson } from './json-tokens.ts';

export type BodyFormat = 'JSON' | 'Image' | 'Text' | 'Hex';

/** More would make the page slow, and nobody reads it. */
const SHOWN_BYTES = { JSON: 128 * 1024, Text: 256 * 1024, Hex: 32 * 1024 };

/** The ways that these bytes can be shown, the best first. */
export function formatsOf(bytes: Uint8Array): BodyFormat[] {
  const text = toText(bytes);
  const json = text !== undefined && bytes.length <= SHOWN_BYTES.JSON && isJson(text);
  const plain: BodyFormat[] = text === undefined ? ['Hex', 'Text'] : ['Text', 'Hex'];
  if (imageType(bytes)) return ['Image', ...plain];
  return json ? ['JSON', ...plain] : plain;
}

function draw(bytes: Uint8Array, format: BodyFormat): ReactNode {
  if (format === 'Hex') return hexDump(bytes, innerWidth > 720 ? 16 : 8);
  const text = new TextDecoder().decode(bytes);
  if (format === 'Text') return text;
  return layOutJson(text).map((token, index) =>
    token.kind ? (
      <span key={index} className={`json-${token.kind}`}>
        {token.text}
      </span>
    ) : (
      token.text
    ),
  );
}

export const BodyView = memo(function BodyView({
  bytes,
  format,
}: {
  bytes: Uint8Array;
  format: BodyFormat;
}): ReactNode {
  if (bytes.length === 0) return <p className="form-note muted">The body is empty.</p>;
  if (format === 'Image')
    return <ImageView bytes={bytes} type={imageType(bytes) ?? ''} name="The body" />;
  const shown = bytes.subarray(0, SHOWN_BYTES[format]);
  return (
    <>
      <pre className="code body-view" data-format={format}>
        {draw(shown, format)}
      </pre>
      {shown.length < bytes.length && (
        <p className="form-note muted">
          This is the first {formatBytes(shown.length)}. Download it for the rest.
        </p>
      )}
    </>
  );
});
