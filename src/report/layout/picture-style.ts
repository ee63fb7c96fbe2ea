// The colours of byte maps, in light and dark. Members are cool and calm, so that holes stand out in red.
// The rules use no CSS variables, which many SVG viewers lack.

/** Fill and edge in light, then in dark. Neighbours differ in lightness as well as in hue. */
const MEMBER_COLOURS = [
  ['#cfe3fb', '#6ea3e0', '#1d3f6b', '#4f8bd4'],
  ['#c4ecd6', '#55b184', '#174a37', '#3fa274'],
  ['#e3d8fa', '#a187dd', '#3e2f6b', '#8f74d4'],
  ['#faebb8', '#cfac3c', '#4f4214', '#b0932f'],
  ['#c3ebf0', '#4caebb', '#134952', '#389fad'],
  ['#e2e6ec', '#98a3b3', '#353d4a', '#7b8799'],
];

export const COLOUR_COUNT = MEMBER_COLOURS.length;

export const THEMES = {
  light: {
    paper: '#ffffff',
    ink: '#1b2330',
    faint: '#5b6677',
    waste: '#c22f3e',
    wash: '#fff4f4',
    hatch: '#f0a9b0',
    cache: '#8a4fd0',
  },
  dark: {
    paper: '#11161d',
    ink: '#e8edf4',
    faint: '#9aa6b8',
    waste: '#ff8f9a',
    wash: '#24161a',
    hatch: '#7d3039',
    cache: '#c3a0f5',
  },
};

function themeRules(name: keyof typeof THEMES): string {
  const { paper, ink, faint, waste, wash, hatch, cache } = THEMES[name];
  const members = MEMBER_COLOURS.map((colours, index) => {
    const [fill, edge] = colours.slice(name === 'light' ? 0 : 2);
    return `.c${index}{fill:${fill};stroke:${edge}}`;
  });
  return `.paper{fill:${paper}}.fade-stop{stop-color:${paper}}text{fill:${ink}}.faint{fill:${faint}}
.waste{fill:${waste};stroke:${wash}}.hole{stroke:${hatch}}.wash{fill:${wash}}.hatch{stroke:${hatch}}
.cache{fill:${cache}}.boundary{stroke:${cache}}
${members.join('')}`;
}

export const PICTURE_STYLE = `text{font:13px ui-monospace,SFMono-Regular,Menlo,Consolas,"DejaVu Sans Mono",monospace}
.name{font-weight:600}.title{font-size:16px;font-weight:700}.small{font-size:11px}.detail{opacity:.78}
.middle{text-anchor:middle}.end{text-anchor:end}
.hole{fill:url(#hatch)}.fade{fill:url(#fade)}.folded{stroke-dasharray:4 3}
.waste{stroke-width:6;stroke-linejoin:round;paint-order:stroke}
.boundary{stroke-width:1.5;stroke-dasharray:7 4}
${themeRules('light')}
@media (prefers-color-scheme:dark){${themeRules('dark')}}`;

export const PICTURE_DEFINITIONS = `<defs>
<pattern id="hatch" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="7" height="7" class="wash"/><path d="M3.5 0v7" stroke-width="1.5" class="hatch"/></pattern>
<linearGradient id="fade"><stop offset=".35" stop-opacity="0" class="fade-stop"/><stop offset="1" class="fade-stop"/></linearGradient>
</defs>`;
