import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import {
  type DeploymentRecord,
  type ProjectRecord,
  type SourceRecord,
  isDeploymentRecord,
  isObject,
  isProjectRecord,
  isSourceRecord,
  whyUnreadable,
} from './records.ts';

const DEPLOYMENTS_KEPT_PER_PROJECT = 20;

type Source = Pick<SourceRecord, 'files' | 'folders'>;

// Values are unknown because another release may have written them. A record that this release
// cannot read is reported, and never replaced or deleted.
interface Schema extends DBSchema {
  projects: { key: string; value: unknown };
  sources: { key: string; value: unknown };
  deployments: { key: string; value: unknown; indexes: { projectId: string } };
}

let connection: Promise<IDBPDatabase<Schema>> | undefined;

function database(): Promise<IDBPDatabase<Schema>> {
  connection ??= openDB<Schema>('cloche', 1, {
    upgrade(db) {
      db.createObjectStore('projects', { keyPath: 'id' });
      db.createObjectStore('sources', { keyPath: 'id' });
      db.createObjectStore('deployments', { keyPath: 'id' }).createIndex('projectId', 'projectId');
    },
    // A newer release in another tab cannot upgrade the database while this one holds it open.
    blocking() {
      void connection?.then((db) => db.close());
      connection = undefined;
    },
    terminated() {
      connection = undefined;
    },
  });
  return connection;
}

/** The most recently changed first. */
export async function listProjects(): Promise<ProjectRecord[]> {
  const stored = await (await database()).getAll('projects');
  return stored.filter(isProjectRecord).sort((a, b) => b.updatedAt - a.updatedAt);
}

/** A sentence on each project or deployment that the lists leave out. */
export async function describeUnreadable(): Promise<string[]> {
  const db = await database();
  const [projects, deployments] = await Promise.all([
    db.getAll('projects'),
    db.getAll('deployments'),
  ]);
  function describe(kind: string, record: unknown): string {
    const { name, id } = isObject(record) ? record : {};
    return `The ${kind} “${typeof name === 'string' ? name : String(id)}” ${whyUnreadable(record)}.`;
  }
  return [
    ...projects.filter((each) => !isProjectRecord(each)).map((each) => describe('project', each)),
    ...deployments
      .filter((each) => !isDeploymentRecord(each))
      .map((each) => describe('deployment', each)),
  ];
}

export async function readProject(id: string): Promise<ProjectRecord | undefined> {
  const stored = await (await database()).get('projects', id);
  return isProjectRecord(stored) ? stored : undefined;
}

/** It counts as a revision, so a tab that still has the project open saves its changes as a copy. */
export async function setDeleted(id: string, deletedAt: number | undefined): Promise<void> {
  for (let stored = await readProject(id); stored; stored = await readProject(id)) {
    if (await saveProject({ ...stored, deletedAt, revision: stored.revision + 1 })) return;
  }
}

/** Stores the next revision. False, with nothing written, if the stored one is not its parent. */
export async function saveProject(project: ProjectRecord): Promise<boolean> {
  const { store, done } = (await database()).transaction('projects', 'readwrite');
  const write = async (): Promise<boolean> => {
    const stored = await store.get(project.id);
    const follows = isProjectRecord(stored) && stored.revision === project.revision - 1;
    if (stored !== undefined && !follows) return false;
    await store.put(project);
    return true;
  };
  const [written] = await Promise.all([write(), done]);
  return written;
}

function sourceId(id: string, earlier?: number): string {
  return earlier === undefined ? id : `${id}@${earlier}`;
}

function toSourceRecord(id: string, { files, folders }: Source): SourceRecord {
  return { version: 1, id, files, folders };
}

async function forgetDeployments(deployments: DeploymentRecord[]): Promise<void> {
  const db = await database();
  for (const { id, earlier = [] } of deployments) {
    const sources = [undefined, ...earlier].map((at) => db.delete('sources', sourceId(id, at)));
    await Promise.all([...sources, db.delete('deployments', id)]);
  }
}

/** For good. */
export async function deleteProject(id: string): Promise<void> {
  await forgetDeployments(await listDeployments(id));
  await (await database()).delete('projects', id);
}

/** The newest first. */
export async function listDeployments(projectId: string): Promise<DeploymentRecord[]> {
  const stored = await (await database()).getAllFromIndex('deployments', 'projectId', projectId);
  return stored.filter(isDeploymentRecord).sort((a, b) => b.createdAt - a.createdAt);
}

export async function saveDeployment(deployment: DeploymentRecord, source?: Source): Promise<void> {
  const db = await database();
  await db.put('deployments', deployment);
  await forgetDeployments(
    (await listDeployments(deployment.projectId)).slice(DEPLOYMENTS_KEPT_PER_PROJECT),
  );
  if (source) await db.put('sources', toSourceRecord(deployment.id, source));
}

/** In one transaction, since other tabs change it too. `source` is stored if the change names a new one. */
export async function changeStoredDeployment(
  id: string,
  change: (record: DeploymentRecord) => DeploymentRecord,
  source?: Source,
): Promise<void> {
  const transaction = (await database()).transaction(['deployments', 'sources'], 'readwrite');
  const [deployments, sources] = [
    transaction.objectStore('deployments'),
    transaction.objectStore('sources'),
  ];
  const write = async (): Promise<void> => {
    const before = await deployments.get(id);
    if (!isDeploymentRecord(before)) return;
    const after = change(before);
    await deployments.put(after);
    if (!source || after.source === before.source) return;
    const added = after.earlier?.find((at) => !before.earlier?.includes(at));
    const last = added === undefined ? undefined : await sources.get(id);
    if (isSourceRecord(last)) await sources.put(toSourceRecord(sourceId(id, added), last));
    for (const at of before.earlier ?? [])
      if (!after.earlier?.includes(at)) await sources.delete(sourceId(id, at));
    await sources.put(toSourceRecord(id, source));
  };
  await Promise.all([write(), transaction.done]);
}

export async function readSource(id: string, earlier?: number): Promise<Source | undefined> {
  const stored = await (await database()).get('sources', sourceId(id, earlier));
  if (stored === undefined) return undefined;
  if (!isSourceRecord(stored))
    throw new Error(`That deployment's source ${whyUnreadable(stored)}.`);
  return { files: stored.files, folders: stored.folders };
}
