// Steps in the blog, for the demo's copy and for the one that the tutorial builds.
import { until } from './chromium.js';

export const press = (within, name) => within.getByRole('button', { name, exact: true }).click();

export const passwordIn = (output) => /with the password (\S+)/.exec(output)?.[1];

export async function logIn(page, password) {
  await page.getByLabel('User name').fill('author');
  await page.getByRole('textbox', { name: 'Password' }).fill(password);
  await page.keyboard.press('Enter');
}

/** Fills in the editor, saves, and waits until the article shows with its picture. */
export async function writeArticle(page, title) {
  const picture = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 40, height: 40 });
    Object.assign(canvas.getContext('2d'), { fillStyle: 'green' }).fillRect(0, 0, 40, 40);
    return canvas.toDataURL().split(',')[1];
  });
  await page.getByLabel('Title').fill(title);
  await page.getByRole('textbox', { name: 'Text' }).fill('Steep for two minutes.');
  const file = { name: 'square.png', mimeType: 'image/png', buffer: Buffer.from(picture, 'base64') };
  await page.locator('input[type=file]').setInputFiles(file);
  await page.getByLabel('What the picture shows').fill('A green square');
  await press(page, 'Save');
  await page.getByRole('heading', { name: title }).waitFor();
  await until(page, () => page.getByAltText('A green square').evaluate((image) => image.naturalWidth === 40));
}
