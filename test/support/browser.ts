// Headless Chromium from PATH, for the tests of pages and pictures.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Page } from 'playwright-core';
import { findTool } from './tools.js';

/** The browser's command, or null: use it with `describe.skipIf`. */
export const chromium = findTool('chromium', 'chromium-browser', 'google-chrome');

export interface Visit {
  page: Page;
  /** Script errors, dialogs and requests for anything outside the page, as they happen. */
  problems: string[];
}

/** Opens the markup in a browser that has no network, and closes it after the work. */
export async function withPage<T>(html: string, work: (visit: Visit) => Promise<T>): Promise<T> {
  const executablePath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, chromium ?? 'chromium'))
    .find(existsSync);
  const playwright = await import('playwright-core');
  const browser = await playwright.chromium.launch({ executablePath });
  try {
    const page = await browser.newPage({ offline: true, viewport: { width: 1200, height: 800 } });
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(`error: ${error.message}`));
    page.on('request', (request) => problems.push(`request: ${request.url()}`));
    page.on('dialog', (dialog) => {
      problems.push(`dialog: ${dialog.message()}`);
      void dialog.dismiss();
    });
    await page.setContent(html);
    return await work({ page, problems });
  } finally {
    await browser.close();
  }
}
