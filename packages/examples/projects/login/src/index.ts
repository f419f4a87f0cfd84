import { env } from 'cloche';
import { Hono, type Context } from 'hono';
import { csrf } from 'hono/csrf';
import { checkPassword, createAccount } from './accounts';
import { formPage, memberPage } from './pages';
import { currentMember, endSession, startSession } from './sessions';

const app = new Hono();

app.use(csrf());
app.use(async (c, next) => {
  await next();
  // These answers depend on who asks, so no cache may keep them.
  c.header('cache-control', 'no-store');
});

// assets/_cloche.json sends these paths here before the files.
app.get('/members/*', async (c) => {
  if (await currentMember(c)) return env.ASSETS.fetch(c.req.raw);
  const problem = 'The glasshouse is for members. Join, and the door opens.';
  return c.html(formPage('signup', { problem }), 401);
});

app.get('/', async (c) => {
  const member = await currentMember(c);
  return c.html(member ? memberPage(member) : formPage('signup'));
});
app.get('/signup', (c) => c.html(formPage('signup')));
app.get('/login', (c) => c.html(formPage('login')));

async function readForm(
  c: Context,
): Promise<{ name: string; password: string }> {
  const form = await c.req.formData().catch(() => new FormData());
  const field = (key: string): string => {
    const value = form.get(key);
    return typeof value === 'string' ? value.normalize() : '';
  };
  return { name: field('name').trim(), password: field('password') };
}

app.post('/signup', async (c) => {
  const { name, password } = await readForm(c);
  const problem = await createAccount(name, password);
  if (problem) return c.html(formPage('signup', { name, problem }), 400);
  console.log(`${name} joined`);
  await startSession(c, name);
  return c.redirect('/', 303);
});

app.post('/login', async (c) => {
  const { name, password } = await readForm(c);
  const member = await checkPassword(name, password);
  if (!member) {
    const problem = 'That name and password do not match.';
    return c.html(formPage('login', { name, problem }), 401);
  }
  await startSession(c, member);
  return c.redirect('/', 303);
});

app.post('/logout', async (c) => {
  await endSession(c);
  return c.redirect('/login', 303);
});

export default app;
