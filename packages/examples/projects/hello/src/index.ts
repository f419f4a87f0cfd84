// Press Build & Deploy to put this program on a URL of its own.
export default {
  async fetch(request, env) {
    const name = new URL(request.url).searchParams.get('name') ?? 'world';

    // Variables start afresh for every request. What should last goes in KV.
    const visits = await env.KV.increment('visits');
    console.log(`Greeting ${name}`, { visits });

    return new Response(`Hello, ${name}! This is visit number ${visits}.\n`);
  },
} satisfies ExportedHandler;
