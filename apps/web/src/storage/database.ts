import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import {
  type DeploymentRecord,
  isDeploymentRecord,
  isProjectRecord,
  type ProjectRecord,
} from './records.ts';

const DEPLOYMENTS_KEPT_PER_PROJECT = 20;

// Values are unknown because another release may have written them. A record that this release
// cannot read is passed over, and never replaced or deleted.
interface Schema extends DBSchema {
  projects: { key: string; value: unknown };
  deployments: { key: string; value: unknown; indexes: { projectId: string } };
}

let connection: Promise<IDBPDatabase<Schema>> | undefined;

function database(): Promise<IDBPDatabase<Schema>> {
  connection ??= openDB<Schema>('cloche', 1, {
    upgrade(db) {
      db.createObjectStore('projects', { keyPath: 'id' });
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

export async function deleteProject(id: string): Promise<void> {
  const db = await database();
  await db.delete('projects', id);
  for (const deployment of await listDeployments(id)) await db.delete('deployments', deployment.id);
}

/** The newest first. */
export async function listDeployments(projectId: string): Promise<DeploymentRecord[]> {
  const stored = await (await database()).getAllFromIndex('deployments', 'projectId', projectId);
  return stored.filter(isDeploymentRecord).sort((a, b) => b.createdAt - a.createdAt);
}

export async function saveDeployment(deployment: DeploymentRecord): Promise<void> {
  const db = await database();
  await db.put('deployments', deployment);
  const older = (await listDeployments(deployment.projectId)).slice(DEPLOYMENTS_KEPT_PER_PROJECT);
  for (const { id } of older) await db.delete('deployments', id);
}
