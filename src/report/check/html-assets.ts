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
.error { --tone: var(--red); } .warning, .unread { --tone: var(--amber); } .note { --tone: var(--blue); }
.safe { --tone: var(--green); } .suppressed { --tone: var(--faint); }
form { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .4rem; align-items: center;
  padding: .75rem 0; background: var(--page); font-size: .87rem; }
label, select, [type=search], #file, #more { padding: .25rem .55rem; border: 1px solid var(--line); border-radius: 6px;
  background: var(--card); color: inherit; font: inherit; }
button, summary { cursor: pointer; }
#file::after { content: ' \\d7'; }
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
ul, ol { margin: .5rem 0 0; padding-left: 1.2rem; }
ol { margin: .15rem 0 0 .4rem; padding-left: 1.8rem; border-left: 2px solid var(--line); }
.help, .fix, .witness { margin-top: .5rem; } .help b, .fix b { color: var(--green); } .witness b { color: var(--tone); }
details { margin-top: .75rem; font-size: .87rem; }
nav { max-height: 14rem; margin-top: .3rem; overflow: auto; border: 1px solid var(--line); border-radius: 6px; background: var(--card); }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .1rem .6rem; }
th { width: 100%; font-weight: normal; text-align: left; }
td { color: var(--tone); text-align: right; }
thead { position: sticky; top: 0; background: var(--code); color: var(--faint); }
tbody tr:hover { background: var(--code); }
th button { padding: 0; border: 0; background: none; color: var(--blue); font: inherit; text-align: left; overflow-wrap: anywhere; }
.bars { display: grid; grid-template-columns: 2.8rem minmax(4rem, 26rem) auto; gap: 0 .6rem; align-items: center;
  margin-top: .6rem; font-size: .85rem; }
.bars div { display: flex; height: .7rem; }
.bars i { min-width: 2px; background: var(--fill); }
.fits { --fill: var(--blue); } .excess { --fill: var(--red); } .room { --fill: var(--faint); }
.bars .maybe { background: repeating-linear-gradient(135deg, var(--fill) 0 2px, transparent 2px 5px); }
`;

export const PAGE_SCRIPT = `
const STEP = 200;
const form = document.querySelector('form');
const [file, more, nothing] = ['file', 'more', 'nothing'].map((id) => document.getElementById(id));
const entries = [...document.querySelectorAll('article')].map((node) => ({ node, ...node.dataset }));
const textOf = (entry) => (entry.text ??= entry.node.textContent.toLowerCase());
let most = STEP;
function applyFilters(count) {
  most = count;
  const groups = [...form.querySelectorAll('input:checked')].map((box) => box.value);
  const code = form.querySelector('select').value;
  const words = form.querySelector('[type=search]').value.toLowerCase().split(/\\s+/).filter(Boolean);
  const path = file.textContent;
  let matches = 0;
  for (const entry of entries) {
    const isMatch = groups.includes(entry.node.className) && (code === '' || entry.code === code) &&
      (path === '' || entry.file === path) && words.every((word) => textOf(entry).includes(word));
    const isHidden = !isMatch || ++matches > most;
    if (entry.node.hidden !== isHidden) entry.node.hidden = isHidden;
  }
  form.querySelector('output').value = matches + ' of ' + entries.length;
  file.hidden = path === '';
  more.hidden = matches <= most;
  nothing.hidden = matches > 0;
}
function chooseFile(path) {
  file.textContent = path;
  const own = entries.filter((entry) => entry.file === path).map(({ node }) => form.querySelector('[value=' + node.className + ']'));
  if (own.length > 0 && !own.some((box) => box.checked)) own[0].checked = true;
  applyFilters(STEP);
}
form.addEventListener('input', () => applyFilters(STEP));
form.addEventListener('submit', (event) => event.preventDefault());
more.addEventListener('click', () => applyFilters(2 * most));
file.addEventListener('click', () => chooseFile(''));
document.querySelector('nav').addEventListener('click', ({ target }) => {
  if (target.localName === 'button') chooseFile(target.textContent);
});
applyFilters(STEP);
`;
