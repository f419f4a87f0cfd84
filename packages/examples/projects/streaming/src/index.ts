const sleep = (ms: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, ms));

function countdown(from: number): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  let next = from;
  return new ReadableStream({
    // Called whenever the client is ready for more.
    async pull(controller) {
      await sleep(400);
      controller.enqueue(
        encoder.encode(next > 0 ? `${next}…\n` : 'Lift-off!\n'),
      );
      if (next-- <= 0) controller.close();
    },
  });
}

function shout(): TransformStream<Uint8Array, Uint8Array> {
  const decoder = new TextDecoder();
  const encoder = new TextEncoder();
  return new TransformStream({
    transform(chunk, controller) {
      controller.enqueue(
        encoder.encode(decoder.decode(chunk, { stream: true }).toUpperCase()),
      );
    },
  });
}

export default {
  fetch(request) {
    const from = Math.min(
      Number(new URL(request.url).searchParams.get('from')) || 5,
      60,
    );
    const body = request.body?.pipeThrough(shout()) ?? countdown(from);
    // Without nosniff, a browser waits for more text before it shows any.
    const headers = {
      'content-type': 'text/plain; charset=utf-8',
      'x-content-type-options': 'nosniff',
    };
    return new Response(body, { headers });
  },
} satisfies ExportedHandler;
