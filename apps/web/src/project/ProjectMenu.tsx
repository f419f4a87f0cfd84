import { Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Header, MenuSection } from 'react-aria-components';
import { Choice, Dropdown } from '../ui/Dropdown.tsx';
import { NameInput } from '../ui/NameInput.tsx';
import { reportFailure } from '../ui/notices.ts';
import { useFetched } from '../ui/use-fetched.ts';
import { deleteCurrentProject, openProject, savedProjects } from './library.ts';
import { renameProject, useProject } from './store.ts';

const changedAt = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function ProjectMenu(): ReactNode {
  const id = useProject((state) => state.project?.id);
  const name = useProject((state) => state.project?.name);
  const { value: projects, refresh } = useFetched(savedProjects);
  const [renaming, setRenaming] = useState(false);
  if (id === undefined || name === undefined) return null;

  if (renaming) {
    return (
      <NameInput
        label="Project name"
        initial={name}
        onAccept={renameProject}
        onClose={() => setRenaming(false)}
      />
    );
  }
  return (
    <Dropdown
      label={`Project: ${name}`}
      face={<span className="project-name truncate">{name}</span>}
      onOpen={refresh}
    >
      <MenuSection selectionMode="single" selectedKeys={[id]}>
        <Header className="menu-heading">Projects in this browser</Header>
        {projects?.map((project) => (
          <Choice
            key={project.id}
            id={project.id}
            title={project.name}
            detail={changedAt.format(project.updatedAt)}
            onAction={() => reportFailure(openProject(project.id))}
          />
        ))}
      </MenuSection>
      <MenuSection aria-label="This project">
        <Choice id="rename" icon={<Pencil />} title="Rename" onAction={() => setRenaming(true)} />
        <Choice
          id="delete"
          icon={<Trash2 />}
          title="Delete…"
          onAction={() => reportFailure(deleteCurrentProject())}
        />
      </MenuSection>
    </Dropdown>
  );
}
