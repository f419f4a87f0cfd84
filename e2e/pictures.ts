// Makes the gallery's pictures from the examples' real pages. Arguments choose which examples.
import { writeFile } from 'node:fs/promises';
import { chromium, expect, type Page } from '@playwright/test';
import { picturePath } from '../packages/examples/index.ts';
import { deployExample } from './support/examples.ts';
import { startServer } from './support/server.ts';

const VIEWPORT = { width: 576, height: 360 };
/** Twice a card's width in the gallery. */
const PICTURE_WIDTH = 480;

const press = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name }).first().click();

/** The examples that get a picture, and what a visitor does before it is taken. */
const SCENES: Record<string, (page: Page) => Promise<unknown>> = {
  async starter(page) {
    for (let drops = 1; drops <= 6; drops++) {
      await press(page, 'Water it');
      await page.getByText(`Watered ${drops}`).waitFor();
    }
  },
  async guestbook(page) {
    for (const [name, message] of [
      ['A neighbour', 'Thank you for the cuttings.'],
      ['A visitor', 'Lovely ferns!'],
    ]) {
      await page.getByLabel('Name').fill(name);
      await page.getByLabel('Message').fill(message);
      await press(page, 'Sign');
      await page.getByText(message).waitFor();
    }
  },
  'react-todo': (page) => page.getByRole('checkbox').first().waitFor(),
  login: (page) => page.getByRole('button', { name: 'Create account' }).waitFor(),
  'static-site': (page) => page.getByText('Clean URLs').waitFor(),
  'c-image-resize': (page) => page.getByRole('img').waitFor(),
  async chat(page) {
    const other = await page.context().browser()!.newPage();
    await other.goto(page.url());
    for (const [speaker, text] of [
      [other, 'Is anyone in the greenhouse?'],
      [page, 'Yes, repotting the basil.'],
      [other, 'Save me a cutting!'],
    ] as const) {
      await speaker.getByLabel('Message', { exact: true }).fill(text);
      await press(speaker, 'Send');
      await page.getByText(text).waitFor();
    }
    await other.close();
  },
  async 'live-poll'(page) {
    for (const [option, votes] of Object.entries({ Tomatoes: 3, Strawberries: 6, Basil: 2 })) {
      for (let vote = 0; vote < votes; vote++) await press(page, option);
      await expect(page.getByRole('button', { name: option })).toContainText(`${votes} votes`);
    }
  },
  'rust-maze': (page) => page.getByRole('link', { name: 'Show the way' }).click(),
  streaming: (page) => page.getByText('Lift-off!').waitFor(),
};

/** Runs in a page, since Chromium can scale a picture and encode WebP. */
async function toWebp({ png, width }: { png: number[]; width: number }) {
  const options = { resizeWidth: width, resizeQuality: 'high' } as const;
  const bitmap = await createImageBitmap(new Blob([new Uint8Array(png)]), options);
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
  canvas.getContext('2d')!.drawImage(bitmap, 0, 0);
  const webp = await canvas.convertToBlob({ type: 'image/webp', quality: 0.85 });
  return [...new Uint8Array(await webp.arrayBuffer())];
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENES);
const unknown = names.find((name) => !Object.hasOwn(SCENES, name));
if (unknown) throw new Error(`"${unknown}" has no scene. Add one to SCENES in e2e/pictures.ts.`);

await using browser = await chromium.launch({ executablePath: process.env.CLOCHE_TEST_BROWSER });
const server = await startServer({});
try {
  for (const name of names) {
    const page = await browser.newPage({ viewport: VIEWPORT, deviceScaleFactor: 2 });
    await page.goto(await deployExample(server.url, name));
    await SCENES[name](page);
    await page.mouse.move(0, 0);
    await page.evaluate(() => (document.activeElement as HTMLElement).blur());
    await page.evaluate(() => scrollTo(0, 0));
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      const png = [...(await page.screenshot({ animations: 'disabled' }))];
      const webp = await page.evaluate(toWebp, { png, width: PICTURE_WIDTH });
      await writeFile(picturePath(name, colorScheme), new Uint8Array(webp));
    }
    await page.close();
    console.log(`✓ ${name}`);
  }
} finally {
  await server.stop();
}
