import { addEntry, latestEntries } from './entries';
import { renderPage } from './page';

const TITLE = 'Guestbook';

function field(form: FormData, name: string, maxLength: number): string {
  const value = form.get(name);
  return typeof value === 'string' ? value.trim().slice(0, maxLength) : '';
}

export default {
  // Files in assets/ are served before this runs.
  async fetch(request) {
    if (new URL(request.url).pathname !== '/')
      return new Response('Not found', { status: 404 });

    if (request.method === 'POST') {
      const form = await request.formData().catch(() => new FormData());
      const name = field(form, 'name', 60);
      const message = field(form, 'message', 500);
      if (!name || !message)
        return new Response('Give a name and a message.', { status: 400 });

      await addEntry({ name, message });
      console.log(`${name} signed the guestbook`);
      return new Response(null, { status: 303, headers: { location: '/' } });
    }

    return new Response(renderPage(TITLE, await latestEntries()), {
      headers: { 'content-type': 'text/html; charset=utf-8' },
    });
  },
} satisfies ExportedHandler;
