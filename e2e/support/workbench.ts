import { expect, type Page } from '@playwright/test';
import { monaco } from './monaco.ts';

/** The editor's controls, found as a user finds them. */
export function workbench(page: Page) {
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const code = monaco(page);
  const link = page.getByRole('link', { name: /^http/ });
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
    preview: page.getByTitle('Preview', { exact: true }).contentFrame().locator('body'),
    logs: page.getByRole('log', { name: 'Logs' }),
    problems: page.getByRole('tabpanel', { name: /Problems/ }),

    showProblems: () => page.getByRole('tab', { name: /Problems/ }).click(),
    saved: () => expect(page.getByText('Saved in this browser')).toBeVisible(),

    async open() {
      await page.goto('/');
      await expect(code.text).toContainText('export default');
    },

    async openExample(title: string) {
      await button('Examples').click();
      await page.getByRole('menuitem', { name: title }).click();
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
      return link.innerText();
    },
  };
}

/** A program that answers every request with `expression`. */
export function answering(expression: string, imports = '') {
  return `${imports}\nexport default { fetch: () => new Response(${expression}) };\n`;
}
