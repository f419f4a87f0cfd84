import { expect, type Page } from '@playwright/test';
import { monaco } from './monaco.ts';

/** The editor's controls, found as a user finds them. */
export function workbench(page: Page) {
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const code = monaco(page);
  const link = page.locator('.address a');
  const projectMenu = button(/^Project: /);
  const file = (name: string) => page.getByRole('treeitem', { name, exact: true });

  async function enterName(label: string, name: string) {
    await page.getByRole('textbox', { name: label }).fill(name);
    await page.keyboard.press('Enter');
  }

  return {
    button,
    code,
    link,
    projectMenu,
    file,
    enterName,
    openPath: page.getByRole('region', { name: 'Editor' }).getByRole('heading').first(),
    status: page.getByRole('status', { name: 'Deploy status' }),
    connection: page.getByRole('status', { name: 'Log connection' }),
    preview: page
      .getByTitle('Preview', { exact: true })
      .contentFrame()
      .getByTitle('Page')
      .contentFrame()
      .locator('body'),
    logs: page.getByRole('log', { name: 'Logs' }),
    notice: page.locator('.notice'),
    panel: (name: string) => page.getByRole('tabpanel', { name }),
    problems: page.getByRole('tabpanel', { name: /Problems/ }),

    showProblems: () => page.getByRole('tab', { name: /Problems/ }).click(),
    saved: () => expect(page.getByTitle('Projects are kept in this browser')).toHaveText('Saved'),
    show: (tab: string) => page.getByRole('tab', { name: tab }).click(),
    field: (name: string) => page.getByRole('textbox', { name, exact: true }),

    async choose(menu: string | RegExp, item: string) {
      await button(menu).click();
      await page.locator('[role^=menuitem]').filter({ hasText: item }).first().click();
    },

    /** Runs the first command in the palette that has these words. */
    async run(words: string) {
      await page.keyboard.press('F1');
      await page.getByRole('combobox', { name: 'Command' }).fill(words);
      await page.keyboard.press('Enter');
      await expect(
        page.getByRole('combobox', { name: 'Command', includeHidden: true }),
      ).toHaveCount(0);
    },

    /** Answers the file picker that `start` opens. */
    async pick(start: () => Promise<unknown>, files: Record<string, Uint8Array>) {
      const [picker] = await Promise.all([page.waitForEvent('filechooser'), start()]);
      await picker.setFiles(
        Object.entries(files).map(([name, bytes]) => ({
          name,
          mimeType: '',
          buffer: Buffer.from(bytes),
        })),
      );
    },

    async open() {
      await page.goto('/');
      await expect(code.text).toContainText('export default');
    },

    async openExample(title: string) {
      await button('Examples').click();
      await page.getByRole('group', { name: 'Example' }).getByText(title, { exact: true }).click();
      await button('Open example').click();
      await expect(projectMenu).toContainText(title);
    },

    /** The path is from the project's root. */
    async addFile(path: string, content: string) {
      await button('New file').click();
      await enterName('File name', `/${path}`);
      await expect(code.input).toBeFocused();
      await code.replaceAll(content);
    },

    /** Resolves to the new deployment's URL. */
    async deploy(start = () => button('Build & Deploy').click()) {
      const [previous] = await link.allTextContents();
      await start();
      await expect(link).not.toHaveText(previous ?? '');
      // The last deployment stays in the preview until the new one has loaded, and an assertion
      // that is under way in a frame fails when the frame's process goes.
      await expect(page.locator('.frames[aria-busy=true]')).toHaveCount(0);
      return (await link.textContent())!;
    },
  };
}

/** A program that answers every request with `expression`. */
export function answering(expression: string, imports = '') {
  return `${imports}\nexport default { fetch: () => new Response(${expression}) };\n`;
}

/** A green square, 2 pixels wide. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAIAAAD91JpzAAAAEElEQVR4nGNQmBAARAwQCgAbTgQBKKQQpAAAAABJRU5ErkJggg==',
  'base64',
);
