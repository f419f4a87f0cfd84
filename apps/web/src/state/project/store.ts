// The open project, and which of its files have a tab.
import { normalizePath } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { lastPlace } from '../../storage/preferences.ts';
import type { ProjectRecord } from '../../storage/records.ts';
import {
  type EntryKind,
  addEntry,
  mainFile,
  moveEntry,
  movedPath,
  readFile,
  vacantPath,
} from './contents.ts';

export interface Position {
  line: number;
  column: number;
  /** With this, the text up to there is selected. */
  end?: Position;
}

interface ProjectState {
  project?: ProjectRecord;
  /** Rises when another project is opened. The id cannot tell: a save conflict changes it too. */
  openCount: number;
  /** Whether `project` has changes that the browser's storage does not. */
  dirty: boolean;
  activePath?: string;
  /** The files that have a tab. */
  openPaths: string[];
  /** Types from outside the project, shown read-only in front of the active file. */
  libraryPath?: string;
  /** A new object for each request to put the keyboard in the editor. */
  focusRequest?: { position?: Position };
}

export const useProject = create<ProjectState>(() => ({
  openCount: 0,
  dirty: false,
  openPaths: [],
}));

export function currentProject(): ProjectRecord {
  const { project } = useProject.getState();
  if (!project) throw new Error('No project is open');
  return project;
}

/** Tabs for those of the paths that are files, with the wanted one in front. */
function withTabs(
  project: ProjectRecord,
  paths: string[],
  wanted: string | undefined,
): Pick<ProjectState, 'activePath' | 'openPaths' | 'libraryPath'> {
  const exists = (path: string): boolean => readFile(project, path) !== undefined;
  const kept = paths.filter(exists);
  const activePath =
    wanted === undefined || exists(wanted) ? wanted : (kept.at(-1) ?? mainFile(project));
  const openPaths =
    activePath === undefined || kept.includes(activePath) ? kept : [...kept, activePath];
  const { openPaths: before } = useProject.getState();
  return {
    activePath,
    openPaths: openPaths.join('\n') === before.join('\n') ? before : openPaths,
    libraryPath: undefined,
  };
}

export function showProject(project: ProjectRecord): void {
  const resumed = lastPlace.getItem('project') === project.id;
  const [active = '', ...open] = (resumed && lastPlace.getItem('files')?.split('\n')) || [];
  useProject.setState(({ openCount }) => ({
    project,
    openCount: openCount + 1,
    dirty: project.revision === 0,
    ...withTabs(project, open, active),
    focusRequest: {},
  }));
}

/** Takes on a later revision of the open project. */
export function adoptProject(project: ProjectRecord): void {
  useProject.setState(({ openPaths, activePath }) => ({
    project,
    ...withTabs(project, openPaths, activePath),
  }));
}

export function changeProject(
  patch: Partial<ProjectRecord>,
  activePath = useProject.getState().activePath,
  openPaths = useProject.getState().openPaths,
): void {
  const project = { ...currentProject(), ...patch, example: undefined, updatedAt: Date.now() };
  useProject.setState({ project, dirty: true, ...withTabs(project, openPaths, activePath) });
}

export function selectFile(path: string): void {
  useProject.setState(({ openPaths }) => withTabs(currentProject(), openPaths, path));
}

/** Shows a file and hands it the keyboard. */
export function openFile(path: string, position?: Position): void {
  if (readFile(currentProject(), path) === undefined) return;
  useProject.setState(({ openPaths }) => ({
    ...withTabs(currentProject(), openPaths, path),
    focusRequest: { position },
  }));
}

/** With no path, the active file comes back. */
export function showLibraryFile(libraryPath?: string, position?: Position): void {
  useProject.setState({ libraryPath, focusRequest: { position } });
}

export function closeFile(path: string): void {
  useProject.setState(({ openPaths, activePath }) => {
    const rest = openPaths.filter((each) => each !== path);
    return {
      openPaths: rest,
      activePath: activePath === path ? (rest[openPaths.indexOf(path)] ?? rest.at(-1)) : activePath,
    };
  });
}

export function renameProject(name: string): void {
  changeProject({ name });
}

export function writeFile(path: string, text: string): void {
  changeProject({ files: { ...currentProject().files, [path]: text } });
}

export function createEntry(kind: EntryKind, typed: string): string {
  const path = vacantPath(currentProject(), typed);
  changeProject(addEntry(currentProject(), kind, path));
  openFile(path);
  return path;
}

export function renameEntry(from: string, typed: string): string {
  if (normalizePath(typed) === from) return from;
  const to = vacantPath(currentProject(), typed);
  const { activePath, openPaths } = useProject.getState();
  const follow = (path: string): string => movedPath(path, from, to);
  changeProject(
    moveEntry(currentProject(), from, to),
    activePath && follow(activePath),
    openPaths.map(follow),
  );
  return to;
}
