/** The setting that a server needs for `readGauges`. */
export const WITH_METRICS = { METRICS_TOKEN: 'scrape' };

/** What a server is busy with, as its operator would see it at `/metrics`. */
export async function readGauges(server) {
  const headers = { authorization: `Bearer ${WITH_METRICS.METRICS_TOKEN}` };
  const lines = (await server.api('/metrics', { headers })).text.split('\n');
  function read(series: string) {
    const line = lines.find((each) => each.startsWith(`${series} `));
    if (!line) throw new Error(`/metrics has no ${series}`);
    return Number(line.slice(series.length));
  }
  return {
    waitingBuilds: read('cloche_queue_depth{queue="build"}'),
    waitingRequests: read('cloche_queue_depth{queue="instance"}'),
    busyInstances: read('cloche_instances{state="busy"}'),
    instanceBytes: read('cloche_memory_bytes{use="instances"}'),
  };
}
