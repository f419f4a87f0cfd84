import {
  Braces,
  ChevronDown,
  ChevronRight,
  CodeXml,
  FileCode,
  FileText,
  Hash,
  Image,
  type LucideIcon,
} from 'lucide-react';
import { type ReactNode, createElement } from 'react';
import { extensionOf, isScript } from '../../lib/paths.ts';
import type { EntryKind } from '../../state/project/contents.ts';

const ICONS = new Map<string, LucideIcon>([
  ['json', Braces],
  ['html', CodeXml],
  ['css', Hash],
  ...['svg', 'png', 'jpg', 'jpeg', 'gif', 'webp', 'ico'].map((type) => [type, Image] as const),
]);

interface Props {
  path: string;
  kind: EntryKind;
  expanded?: boolean;
}

export function EntryIcon({ path, kind, expanded }: Props): ReactNode {
  if (kind === 'file' && (isScript(path) || /\.(c|h|rs|wat)$/.test(path)))
    return <FileCode className="tone-info" />;
  const folder = expanded ? ChevronDown : ChevronRight;
  const icon = kind === 'folder' ? folder : (ICONS.get(extensionOf(path)) ?? FileText);
  return createElement(icon, { className: 'muted' });
}
