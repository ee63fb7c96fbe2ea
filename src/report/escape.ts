// Text from a user's file stays text: it cannot become markup, nor steer a terminal.

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Controls other than the tab, and the marks that reorder text. XML forbids most of them too. */
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\0-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffe\uffff]/g;

/** For one line of text. Each control becomes one visible character, so that columns keep their place. */
export function escapeTerminal(text: string): string {
  return text.replace(CONTROLS, (control) => {
    const code = control.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd';
  });
}

/** For HTML and SVG, as content or as a quoted attribute. Line breaks are kept. */
export function escapeMarkup(text: string): string {
  const lines = text.split('\n').map(escapeTerminal);
  return lines.join('\n').replace(/[&<>"']/g, (character) => ENTITIES[character]);
}
