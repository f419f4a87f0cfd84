// The projects in this browser. Whatever is opened becomes a project of its own, and never replaces one.
import type { ExampleSummary, Project } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { getExample, listExamples } from '../../api/catalog.ts';
import { getShare } from '../../api/shares.ts';
import { messageOf } from '../../lib/errors.ts';
import { countOf } from '../../lib/format.ts';
import {
  deleteProject,
  describeUnreadable,
  listProjects,
  setDeleted,
} from '../../storage/database.ts';
import { lastPlace } from '../../storage/preferences.ts';
import type { ProjectRecord } from '../../storage/records.ts';
import { askToConfirm } from '../../ui/confirmation.ts';
import { notify } from '../../ui/notices.ts';
import { offerUndo } from '../../ui/undo.ts';
import { hasUnsavedWork, saveNow } from './autosave.ts';
import { BLANK_PROGRAM, BLANK_SITE } from './blanks.ts';
import { newProjectId, unusedName } from './naming.ts';
import { currentProject, selectFile, showProject, useProject } from './store.ts';

const KEEP_DELETED_MS = 30 * 24 * 60 * 60 * 1000;

type NewProject = Project & Partial<Pick<ProjectRecord, 'folders' | 'example'>>;

/** Why there is no project to show. */
export const useStartError = create<string | undefined>(() => undefined);

/** The id of the project that this page made from a share, while it is offered to be run. */
export const useOpenedShare = create<string | undefined>(() => undefined);

/** With the deleted ones. Without storage the editor still works, and says that nothing is saved. */
export async function allProjects(): Promise<ProjectRecord[]> {
  await saveNow();
  return listProjects().catch(() => []);
}

async function undeletedProjects(): Promise<ProjectRecord[]> {
  return (await allProjects()).filter(({ deletedAt }) => deletedAt === undefined);
}

async function switchTo(project: ProjectRecord): Promise<void> {
  if (project.id === useProject.getState().project?.id) return;
  await saveNow();
  const leave =
    !hasUnsavedWork() ||
    (await askToConfirm({
      title: 'Discard your changes?',
      message: `This browser could not save “${currentProject().name}”. Leaving it loses your changes, unless you export it first.`,
      action: 'Discard',
    }));
  if (leave) showProject(project);
}

export async function openProject(id: string): Promise<void> {
  const project = (await undeletedProjects()).find((saved) => saved.id === id);
  if (!project) throw new Error('That project has been deleted in another tab.');
  await switchTo(project);
}

export async function openAsNew(
  name: string,
  { files, folders = [], env = {}, language, example }: NewProject,
): Promise<void> {
  const saved = await undeletedProjects();
  const source = JSON.stringify(files);
  const untouched =
    example &&
    saved.find((each) => each.example === example && JSON.stringify(each.files) === source);
  const identity = {
    id: newProjectId(),
    name: unusedName(
      name,
      saved.map((each) => each.name),
    ),
  };
  const times = { createdAt: Date.now(), updatedAt: Date.now() };
  await switchTo(
    untouched || {
      version: 1,
      ...identity,
      revision: 0,
      ...times,
      files,
      folders,
      env,
      language,
      example,
    },
  );
}

export async function openExample({ name, title }: ExampleSummary): Promise<void> {
  await openAsNew(title, { ...(await getExample(name)), example: name });
}

export function openBlankProject(): Promise<void> {
  return openAsNew('Untitled', { files: BLANK_PROGRAM });
}

export function openBlankSite(): Promise<void> {
  return openAsNew('Untitled site', { files: BLANK_SITE });
}

export function duplicateProject(): Promise<void> {
  return openAsNew(currentProject().name, { ...currentProject(), example: undefined });
}

/** True if the page's link named a share and it is now open. */
async function openLinkedShare(): Promise<boolean> {
  const id = new URLSearchParams(location.search).get('share');
  if (!id) return false;
  try {
    const { files, language, name = 'Shared project', openFile } = await getShare(id);
    await openAsNew(name, { files, language });
    if (openFile) selectFile(openFile);
    await saveNow();
    // A reload then brings back this fork, and does not make another.
    history.replaceState(null, '', location.pathname);
    useOpenedShare.setState(currentProject().id, true);
    return true;
  } catch (error) {
    notify(`The shared project could not be opened. ${messageOf(error)}`);
    return false;
  }
}

async function openLastProject(): Promise<void> {
  const saved = await undeletedProjects();
  const last = saved.find(({ id }) => id === lastPlace.getItem('project')) ?? saved[0];
  if (last) return showProject(last);
  const [starter] = await listExamples();
  await (starter ? openExample(starter) : openBlankProject());
}

export async function openFirstProject(): Promise<void> {
  useStartError.setState(undefined, true);
  try {
    if (!(await openLinkedShare())) await openLastProject();
  } catch (error) {
    useStartError.setState(messageOf(error), true);
  }
  for (const { id, deletedAt = Infinity } of await allProjects()) {
    if (Date.now() - deletedAt > KEEP_DELETED_MS) await deleteProject(id).catch(() => undefined);
  }
}

/** Tells of records that another release wrote, so that their absence is not taken for a loss. */
export async function reportUnreadableRecords(): Promise<void> {
  const [first, ...rest] = await describeUnreadable().catch(() => []);
  if (first === undefined) return;
  const others =
    rest.length > 0 ? ` ${countOf(rest.length, 'other record')} cannot be read either.` : '';
  notify(`${first}${others} Nothing has been changed or deleted. A newer release may open it.`);
}

export async function restoreProject(id: string): Promise<void> {
  await setDeleted(id, undefined);
  await openProject(id);
}

export async function deleteCurrentProject(): Promise<void> {
  await saveNow();
  if (hasUnsavedWork())
    throw new Error('This browser cannot save, so deleting could not be undone.');
  const { id, name } = currentProject();
  await setDeleted(id, Date.now());
  useProject.setState({ project: undefined, dirty: false });
  offerUndo({ what: `Deleted “${name}”`, undo: () => restoreProject(id) });
  await openFirstProject();
}
