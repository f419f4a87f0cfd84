import {
  AppWindow,
  ArchiveRestore,
  Copy,
  Download,
  FilePlus,
  Pencil,
  Trash2,
  Upload,
} from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { exportZip, importProject } from '../features/transfer/actions.ts';
import {
  allProjects,
  deleteCurrentProject,
  duplicateProject,
  openBlankProject,
  openBlankSite,
  openProject,
  restoreProject,
} from '../state/project/saved-projects.ts';
import { renameProject, useProject } from '../state/project/store.ts';
import type { ProjectRecord } from '../storage/records.ts';
import { type Choice, Dropdown } from '../ui/Dropdown.tsx';
import { NameInput } from '../ui/NameInput.tsx';
import { reportFailure } from '../ui/notices.ts';
import { useLoadOnDemand } from '../ui/use-load.ts';

const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function action(title: string, icon: Choice['icon'], work: () => unknown): Choice {
  return { id: title, title, icon, onAction: () => reportFailure(work) };
}

export function ProjectMenu(): ReactNode {
  const openId = useProject((state) => state.project?.id);
  const openName = useProject((state) => state.project?.name);
  const { value: projects = [], refresh } = useLoadOnDemand(allProjects);
  const [renaming, setRenaming] = useState(false);
  if (openId === undefined || openName === undefined) return null;
  if (renaming) {
    return (
      <NameInput
        label="Project name"
        initial={openName}
        onAccept={renameProject}
        onClose={() => setRenaming(false)}
      />
    );
  }

  const toChoice = ({ id, name, updatedAt, deletedAt }: ProjectRecord): Choice => ({
    id,
    title: name,
    detail: deletedAt ? `Restore. Deleted ${when.format(deletedAt)}` : when.format(updatedAt),
    icon: deletedAt ? ArchiveRestore : undefined,
    checked: id === openId,
    onAction: () => reportFailure(deletedAt ? restoreProject(id) : openProject(id)),
  });
  const actions = [
    action('New project', FilePlus, openBlankProject),
    action('New site', AppWindow, openBlankSite),
    action('Rename', Pencil, () => setRenaming(true)),
    action('Duplicate', Copy, duplicateProject),
    action('Import a zip, module or package…', Upload, importProject),
    action('Export as a zip', Download, exportZip),
    action('Delete', Trash2, deleteCurrentProject),
  ];
  return (
    <Dropdown
      label={`Project: ${openName}`}
      face={<span className="project-name truncate">{openName}</span>}
      onOpen={refresh}
      groups={[
        { heading: 'This project', hideHeading: true, choices: actions },
        {
          heading: 'Projects in this browser',
          selection: 'single',
          choices: projects.filter((each) => !each.deletedAt).map(toChoice),
        },
        {
          heading: 'Deleted in the last 30 days',
          choices: projects.filter((each) => each.deletedAt).map(toChoice),
        },
      ]}
    />
  );
}
