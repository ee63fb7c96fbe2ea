// The frame of every HTML page. Its policy forbids the page to load anything.

import { escapeMarkup } from './escape.js';

export interface Page {
  /** Plain text. The other parts are trusted markup and code. */
  readonly title: string;
  readonly style: string;
  readonly body: string;
  readonly script: string;
}

export function renderPage({ title, style, body, script }: Page): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${escapeMarkup(title)}</title>
<style>${style}</style>
</head>
<body>
${body}
<script>${script}</script>
</body>
</html>
`;
}
