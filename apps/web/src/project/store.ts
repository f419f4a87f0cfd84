import { normalizePath } from '@cloche/protocol/plain';
import { create } from 'zustand';
import { preferences } from '../storage/preferences.ts';
import type { ProjectRecord } from '../storage/records.ts';
import {
  addEntry,
  type EntryKind,
  mainFile,
  movedPath,
  moveEntry,
  readFile,
  removeEntry,
  vacantPath,
} from './contents.ts';

export interface Position {
  line: number;
  column: number;
}

interface ProjectState {
  project?: ProjectRecord;
  /** Rises when another project is opened. The id cannot tell: a save conflict changes it too. */
  opening: number;
  /** Whether `project` has changes that the browser's storage does not. */
  dirty: boolean;
  activePath?: string;
  /** A new object for each request to put the keyboard in the editor. */
  focusRequest?: { position?: Position };
}

export const useProject = create<ProjectState>(() => ({ opening: 0, dirty: false }));

export function currentProject(): ProjectRecord {
  const { project } = useProject.getState();
  if (!project) throw new Error('No project is open');
  return project;
}

export function showProject(project: ProjectRecord): void {
  const last = preferences.getItem('file') ?? '';
  const resumed = preferences.getItem('project') === project.id;
  useProject.setState(({ opening }) => ({
    project,
    opening: opening + 1,
    dirty: project.revision === 0,
    activePath: resumed && readFile(project, last) !== undefined ? last : mainFile(project),
    focusRequest: {},
  }));
}

function change(
  patch: Partial<ProjectRecord>,
  activePath = useProject.getState().activePath,
): void {
  const project = { ...currentProject(), ...patch, example: undefined, updatedAt: Date.now() };
  const exists = activePath !== undefined && readFile(project, activePath) !== undefined;
  useProject.setState({
    project,
    dirty: true,
    activePath: exists ? activePath : mainFile(project),
  });
}

export function selectFile(path: string): void {
  useProject.setState({ activePath: path });
}

/** Shows a file and hands it the keyboard. */
export function openFile(path: string, position?: Position): void {
  if (readFile(currentProject(), path) === undefined) return;
  useProject.setState({ activePath: path, focusRequest: { position } });
}

export function renameProject(name: string): void {
  change({ name });
}

export function writeFile(path: string, text: string): void {
  change({ files: { ...currentProject().files, [path]: text } });
}

export function createEntry(kind: EntryKind, typed: string): string {
  const path = vacantPath(currentProject(), typed);
  change(addEntry(currentProject(), kind, path));
  openFile(path);
  return path;
}

export function renameEntry(from: string, typed: string): string {
  if (normalizePath(typed) === from) return from;
  const to = vacantPath(currentProject(), typed);
  const { activePath } = useProject.getState();
  change(moveEntry(currentProject(), from, to), activePath && movedPath(activePath, from, to));
  return to;
}

export function deleteEntry(path: string): void {
  change(removeEntry(currentProject(), path));
}
