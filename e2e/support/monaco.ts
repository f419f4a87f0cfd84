// Everything that the tests know about Monaco's markup and keys.
import { expect, type Page } from '@playwright/test';

/** Monaco gets a TypeScript worker that never answers, as if the real one were still downloading. */
export function holdBackTypeChecker(page: Page) {
  return page.addInitScript(() => {
    const silent = Object.assign(new EventTarget(), { postMessage() {}, terminate() {} });
    window.Worker = new Proxy(Worker, {
      construct: (Real, [url, options]) =>
        String(url).includes('typescript.worker') ? silent : new Real(url, options),
    });
  });
}

export function monaco(page: Page) {
  const input = page.getByRole('textbox', { name: 'Code', exact: true });
  const text = page.locator('.monaco-editor .view-lines');

  /** Pasted, since typing would have brackets closed and lines indented a second time. */
  async function paste(content: string) {
    await input.evaluate((element, content) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', content);
      element.dispatchEvent(
        new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
      );
    }, content);
  }

  /** Without white space, since a long line wraps. Monaco's rows are not in order in the DOM. */
  function shown() {
    return text.locator('.view-line').evaluateAll((rows: HTMLElement[]) =>
      rows
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((row) => row.textContent.replace(/\s/g, ''))
        .join(''),
    );
  }

  /** Selects the first match with the editor's own search. */
  async function select(old: string) {
    await input.press('ControlOrMeta+Home');
    await input.press('ControlOrMeta+f');
    await page.getByRole('textbox', { name: 'Find', exact: true }).fill(old);
    await expect(page.locator('.find-widget .matchesCount')).toHaveText(/^1 of/);
    await page.keyboard.press('Escape');
  }

  return {
    select,
    input,
    text,
    errorMarks: page.locator('.monaco-editor .squiggly-error'),
    cursorLine: page.locator('.monaco-editor .active-line-number'),

    suggestion: (name: string) =>
      page
        .locator('.suggest-widget .monaco-list-row')
        .filter({ has: page.getByText(name, { exact: true }) }),

    async replaceAll(content: string) {
      await input.press('ControlOrMeta+a');
      await input.press('Delete');
      await expect(text).toHaveText('');
      if (!content) return;
      await paste(content);
      await expect(text).not.toHaveText('');
    },

    async replace(old: string, content: string) {
      await select(old);
      await paste(content);
      await expect.poll(shown).toContain(content.replace(/\s/g, ''));
    },

    async typeAtEnd(keys: string) {
      await input.press('ControlOrMeta+End');
      await page.keyboard.type(keys);
    },
  };
}
