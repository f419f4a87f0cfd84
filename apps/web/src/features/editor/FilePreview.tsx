import type { Content } from '@cloche/protocol/plain';
import { FileBox } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { imageType, toBytes } from '../../lib/bytes.ts';
import { formatBytes } from '../../lib/format.ts';
import { extensionOf, nameOf } from '../../lib/paths.ts';
import { prebuiltOf } from '../../state/project/language.ts';
import { useProject } from '../../state/project/store.ts';
import { Markdown } from '../../ui/Markdown.tsx';
import { Placeholder } from '../../ui/Placeholder.tsx';
import { Scroller } from '../../ui/Scroller.tsx';
import { ImageView } from '../../ui/bodies/ImageView.tsx';
import { download } from '../../ui/local-files.ts';

/** A file as it looks, not as its source. */
export function FilePreview({ path, content }: { path: string; content: Content }): ReactNode {
  const bytes = useMemo(() => toBytes(content), [content]);
  const isProgram = useProject(({ project }) => !!project && prebuiltOf(project) === path);
  const extension = extensionOf(path);
  if (extension === 'md' && typeof content === 'string') {
    return (
      <Scroller label={path} className="file-preview">
        <Markdown text={content} />
      </Scroller>
    );
  }
  const type = extension === 'svg' ? 'image/svg+xml' : imageType(bytes);
  if (type) return <ImageView bytes={bytes} type={type} name={path} />;
  return (
    <Placeholder
      icon={FileBox}
      title={isProgram ? 'This is the program, already built' : 'This is a binary file'}
    >
      <p>
        It is deployed as it is ({formatBytes(bytes.length)}), and cannot be edited here.
        {isProgram && ' To update it, drop a new .wasm file on this window.'}
      </p>
      <button type="button" className="text-button" onClick={() => download(nameOf(path), bytes)}>
        Download
      </button>
    </Placeholder>
  );
}
