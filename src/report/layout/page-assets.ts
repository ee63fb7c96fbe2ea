// The style and the script that the page of layouts carries inside it.

import { THEMES } from './picture-style.js';

function variables(theme: Readonly<Record<string, string>>): string {
  return Object.entries(theme)
    .map(([name, colour]) => `--${name}: ${colour};`)
    .join(' ');
}

export const PAGE_STYLE = `
:root { color-scheme: light dark; ${variables({ ...THEMES.light, ground: '#f4f6f9', rule: '#dde2ea', good: '#17744a', used: '#9dc0ea' })} }
@media (prefers-color-scheme: dark) {
  :root { ${variables({ ...THEMES.dark, ground: '#0a0d12', rule: '#29313d', good: '#6fd3a2', used: '#35608f' })} }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; display: grid; grid-template-columns: 300px minmax(0, 1fr); background: var(--ground); color: var(--ink); font: 14px/1.5 system-ui, sans-serif; }
code, pre, table, .chip { font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
.definitions { position: absolute; }

nav { position: sticky; top: 0; height: 100vh; display: flex; flex-direction: column; gap: 10px; padding: 20px 16px 0; background: var(--paper); border-right: 1px solid var(--rule); }
h1 { margin: 0; font-size: 16px; overflow-wrap: anywhere; }
nav p { margin: 0; color: var(--faint); }
.controls { display: grid; gap: 6px; }
input, select { width: 100%; padding: 6px 8px; font: inherit; color: inherit; background: var(--ground); border: 1px solid var(--rule); border-radius: 6px; }
ol { margin: 0 -8px; padding: 0 0 16px; list-style: none; overflow-y: auto; }
li a { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 3px 8px; padding: 6px 8px; font-size: 12px; color: inherit; text-decoration: none; border-radius: 6px; }
li a:hover { background: var(--ground); }
li code { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
li span { color: var(--faint); }
.bar { grid-column: 1 / -1; display: flex; justify-content: end; height: 4px; background: var(--used); border-radius: 2px; overflow: hidden; }
.bar i { background: var(--waste); }

main { max-width: 960px; padding: 20px; }
section { margin-bottom: 20px; padding: 16px 20px; background: var(--paper); border: 1px solid var(--rule); border-radius: 10px; scroll-margin-top: 20px; content-visibility: auto; contain-intrinsic-size: auto 320px; }
section:target { border-color: var(--cache); }
h2 { margin: 0; font-size: 17px; overflow-wrap: anywhere; }
h2 small { margin-left: 8px; font-size: 12px; font-weight: 400; color: var(--faint); }
figure { margin: 8px 0 12px; }
figcaption { margin-bottom: 6px; }
.chip { display: inline-block; padding: 0 8px; font-size: 11px; color: var(--faint); border: 1px solid var(--rule); border-radius: 10px; }
.scroll { overflow-x: auto; }
figure svg { display: block; width: 100%; min-width: 640px; max-width: 860px; }
figure g:hover .member { stroke-width: 2; }
summary { padding: 4px 0; color: var(--faint); cursor: pointer; }
.saving summary { color: var(--good); font-weight: 600; }
pre { margin: 10px 0 0; padding: 12px; font-size: 12px; background: var(--ground); border-radius: 6px; overflow-x: auto; }

table { font-size: 12px; border-collapse: collapse; }
th, td { padding: 3px 10px; font-weight: 400; text-align: right; white-space: nowrap; vertical-align: bottom; }
th:first-child { padding-left: 0; text-align: left; }
thead { color: var(--faint); }
tbody tr { border-top: 1px solid var(--rule); }
.gap { color: var(--waste); background: var(--wash); }
mark { padding: 0 6px; color: var(--paper); background: var(--cache); border-radius: 8px; }

@media (max-width: 800px) {
  body { display: block; }
  nav { position: static; height: auto; max-height: 60vh; border-right: 0; }
  main { padding: 12px; }
}`;

export const PAGE_SCRIPT = `
const [filter, sort, target, index, nothing] = ['filter', 'sort', 'target', 'index', 'nothing'].map((id) => document.getElementById(id));
const records = [...document.querySelectorAll('section')].map((section, place) => ({ section, entry: index.children[place] }));

function show() {
  const wanted = filter.value.trim().toLowerCase();
  for (const { section, entry } of records) {
    const figures = [...section.querySelectorAll('figure')];
    for (const figure of figures) figure.hidden = target.value !== '' && !figure.dataset.targets.split(' ').includes(target.value);
    section.hidden = entry.hidden = !section.dataset.words.includes(wanted) || figures.every((figure) => figure.hidden);
  }
  nothing.hidden = records.some(({ section }) => !section.hidden);
}

function arrange() {
  const figure = ({ section }) => Number(section.dataset[sort.value]);
  for (const { section, entry } of [...records].sort((a, b) => figure(b) - figure(a))) {
    section.parentNode.append(section);
    index.append(entry);
  }
}

filter.addEventListener('input', show);
target.addEventListener('change', show);
sort.addEventListener('change', arrange);
`;
