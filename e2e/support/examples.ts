import { createClient } from '../../apps/api/test/support/client.ts';

/** Deploys an example without the editor, and resolves to its URL. */
export async function deployExample(serverUrl: string, name: string): Promise<string> {
  const client = createClient(Number(new URL(serverUrl).port));
  return (await client.deploy((await client.api(`/api/examples/${name}`)).json.files)).url;
}
