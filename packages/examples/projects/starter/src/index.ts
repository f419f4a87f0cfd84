// Press Build & Deploy to put this app on a URL of its own.
import { page } from './page';

// Make it yours: change these, and press Update.
const plant = { name: 'Fern', color: 'mediumseagreen' };

export default {
  async fetch(request, env) {
    if (new URL(request.url).pathname !== '/')
      return new Response('Not found', { status: 404 });

    // Variables start afresh for each request. KV remembers.
    if (request.method === 'POST') {
      const drops = await env.KV.increment('drops');
      console.log(`${plant.name} was watered`, { drops });
      return Response.redirect(request.url, 303);
    }

    const drops = Number(await env.KV.get('drops'));
    return new Response(await page(plant, drops), {
      headers: { 'content-type': 'text/html; charset=utf-8' },
    });
  },
} satisfies ExportedHandler;
