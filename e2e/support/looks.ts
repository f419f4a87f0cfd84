import { join } from 'node:path';
import { expect, type Frame, type Page } from '@playwright/test';
import axe from 'axe-core';

/** Checks that a page or a frame fits and has no serious axe finding, and photographs it if that is asked for. */
export async function checkLooks(page: Page, name: string, frame: Frame = page.mainFrame()) {
  const folder = process.env.CLOCHE_TEST_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), animations: 'disabled' });
  if (!(await frame.evaluate(() => 'axe' in window))) await frame.evaluate(axe.source);
  // The preview is the user's own page.
  const violations = await frame.evaluate(async () => {
    const options = { iframes: false, resultTypes: ['violations'] } satisfies axe.RunOptions;
    return (await (window as unknown as { axe: typeof axe }).axe.run(options)).violations;
  });
  const serious = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
  expect.soft(serious, name).toEqual([]);
  const overflow = await frame.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  expect.soft(overflow, name).toBe(0);
}
