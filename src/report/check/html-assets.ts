// The style and the script of the check's page. Nothing of the user's is ever put into them.

export const PAGE_STYLE = `
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --code: #f1f3f5; --line: #d5d9de; --ink: #1c2128;
  --faint: #59626d; --red: #c5221f; --amber: #955d00; --blue: #1a62c5; --green: #1a7a3a; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14171b; --card: #1d2127; --code: #14171b; --line: #39404a; --ink: #e3e7ec;
    --faint: #9ba5b1; --red: #ff7b72; --amber: #e0b040; --blue: #6cb0ff; --green: #56c477; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { max-width: 62rem; margin: 0 auto; padding: 1.5rem 1rem; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.4rem; }
h2 { margin: .15rem 0 .5rem; font-size: 1rem; }
p { margin: 0; }
header p, footer, output, .place, .bars, #nothing { color: var(--faint); }
footer, #nothing { padding: 1rem 0; }
.error { --tone: var(--red); } .warning { --tone: var(--amber); } .note { --tone: var(--blue); }
.safe { --tone: var(--green); } .suppressed { --tone: var(--faint); }
form { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .4rem; align-items: center;
  padding: .75rem 0; background: var(--page); font-size: .87rem; }
label, select, [type=search] { padding: .25rem .55rem; border: 1px solid var(--line); border-radius: 6px;
  background: var(--card); color: inherit; font: inherit; }
label { cursor: pointer; accent-color: var(--tone); }
label input { margin: 0; vertical-align: -2px; }
label b, .place b { color: var(--tone); }
[type=search] { flex: 1; min-width: 9rem; }
article { margin-bottom: .75rem; padding: .75rem 1rem; border: 1px solid var(--line); border-left: 4px solid var(--tone);
  border-radius: 6px; background: var(--card); overflow-wrap: anywhere; }
.place, pre { font: .85rem/1.5 ui-monospace, Menlo, Consolas, monospace; }
pre { margin: 0; padding: .45rem .7rem; border-radius: 4px; background: var(--code); overflow-x: auto; tab-size: 4; }
pre span { margin-right: 1rem; color: var(--faint); user-select: none; }
mark { background: none; color: var(--tone); font-weight: bold; text-decoration: underline; text-underline-offset: 3px; }
ul { margin: .5rem 0 0; padding-left: 1.2rem; }
.help { margin-top: .5rem; } .help b { color: var(--green); }
.bars { display: grid; grid-template-columns: 2.8rem minmax(4rem, 26rem) auto; gap: 0 .6rem; align-items: center;
  margin-top: .6rem; font-size: .85rem; }
.bars div { display: flex; height: .7rem; }
.bars i { min-width: 2px; background: var(--fill); }
.fits { --fill: var(--blue); } .excess { --fill: var(--red); } .room { --fill: var(--faint); }
.bars .maybe { background: repeating-linear-gradient(135deg, var(--fill) 0 2px, transparent 2px 5px); }
`;

export const PAGE_SCRIPT = `
const form = document.querySelector('form');
const entries = [...document.querySelectorAll('article')].map((node) => [node, node.textContent.toLowerCase()]);
function applyFilters() {
  const groups = [...form.querySelectorAll('input:checked')].map((box) => box.value);
  const code = form.querySelector('select').value;
  const words = form.querySelector('[type=search]').value.toLowerCase().split(/\\s+/);
  let shown = 0;
  for (const [node, text] of entries) {
    node.hidden = !groups.includes(node.className) || (code !== '' && node.dataset.code !== code) ||
      !words.every((word) => text.includes(word));
    if (!node.hidden) shown++;
  }
  form.querySelector('output').value = shown + ' of ' + entries.length;
  document.getElementById('nothing').hidden = shown > 0;
}
form.addEventListener('input', applyFilters);
form.addEventListener('submit', (event) => event.preventDefault());
applyFilters();
`;
