import { existsSync, readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { grayPages, graysOf, RUNAWAY, sendRaw, testPrinter, UEL } from './clients.js';

const CHROMIUM = '/usr/bin/chromium';
const HOSTILE = '<img src=x onerror=alert(1)>';

describe('the tray', () => {
  it('shows jobs live, prints a dropped file, downloads, cancels and deletes', async ({ skip }) => {
    skip(!existsSync(CHROMIUM), 'chromium is not installed');
    const printer = await testPrinter({ token: 'secret' });
    const browser = await chromium.launch({ executablePath: CHROMIUM });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    await page.goto(`${printer.url}?token=secret`);
    await page.getByText('The tray is empty').waitFor();
    expect(page.url()).toBe(printer.url);

    await sendRaw(
      printer,
      `${UEL}@PJL JOB NAME="${HOSTILE}"\n${grayPages(1, 2)}/Nonesuch findfont (${HOSTILE}) print oops`,
    );
    const failed = page.locator('#job-1[data-state=failed]');
    expect(await failed.locator('.name').textContent()).toBe(HOSTILE);
    expect(await failed.locator('.output').textContent()).toBe(HOSTILE);
    expect(await failed.locator('.error').textContent()).toContain('oops');
    expect(await failed.locator('.warnings').textContent()).toContain('Nonesuch');
    expect(await failed.locator('img').count()).toBe(2);

    const download = async (link) => {
      const [file] = await Promise.all([page.waitForEvent('download'), link.click()]);
      return readFileSync(await file.path());
    };
    expect((await download(failed.getByText('PDF'))).toString('latin1')).toMatch(/^%PDF[^]*\/Count 2/);
    await failed.getByRole('button', { name: 'Page 1' }).click();
    await page.keyboard.press('ArrowRight');
    expect(graysOf([await download(page.getByText('PNG'))])).toEqual([2]);
    await page.keyboard.press('Escape');

    const dataTransfer = await page.evaluateHandle((job) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([job], 'loop.ps'));
      return transfer;
    }, RUNAWAY);
    await page.dispatchEvent('body', 'drop', { dataTransfer });
    await page.locator('#job-2[data-state=printing]').getByRole('button', { name: 'Cancel' }).click();
    await page.locator('#job-2[data-state=canceled]').getByRole('button', { name: 'Delete' }).click();
    await page.locator('#job-2').waitFor({ state: 'detached' });

    await page.setInputFiles('#file', { name: 'note.txt', mimeType: 'text/plain', buffer: Buffer.from('hello') });
    await page.locator('#job-3[data-state=completed] img').waitFor();
    expect(faults).toEqual([]);

    await printer.close();
    await page.getByRole('status').getByText('offline').waitFor();
  });
});
