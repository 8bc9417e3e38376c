/** Filters the table of jobs. Every word must occur in a row. */
export const SCRIPT = `
const rows = [...document.querySelectorAll("#jobs tbody tr")].map((row) => [row, [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase()]);
document.querySelector("#search").addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\\s+/);
  for (const [row, text] of rows) row.hidden = !words.every((word) => text.includes(word));
  document.querySelector("#shown").textContent = rows.filter(([row]) => !row.hidden).length;
});
`;

export const STYLE = `
:root { color-scheme: light dark; --ink: #1c2430; --soft: #5b6675; --line: #d9dee5; --paper: #fff; --panel: #f5f7fa; }
@media (prefers-color-scheme: dark) { :root { --ink: #e4e8ee; --soft: #9aa5b4; --line: #39424f; --paper: #161b22; --panel: #1f2630; } }
body { font: 14px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 1180px; margin: 0 auto; padding: 20px; }
h1 { font-size: 22px; margin: 0; } h2 { font-size: 16px; margin: 28px 0 2px; }
p { margin: 2px 0 10px; color: var(--soft); } a { color: inherit; } nav a { margin-right: 14px; }
table { border-collapse: collapse; width: 100%; }
.scroll { overflow: auto; max-height: 520px; }
#heat table { table-layout: fixed; min-width: 760px; border-collapse: separate; border-spacing: 2px; font-size: 12px; }
#heat td { height: 24px; text-align: center; border-radius: 3px; background: var(--panel); } #heat th { font-weight: 400; color: var(--soft); }
#heat .s1 { background: #dbe9fb; color: #111; } #heat .s2 { background: #aecdf5; color: #111; } #heat .s3 { background: #78aaec; color: #111; }
#heat .s4 { background: #2f6fce; color: #fff; } #heat .s5 { background: #164a9a; color: #fff; }
.month { display: grid; grid-template-columns: repeat(7, minmax(108px, 1fr)); gap: 2px; font-size: 12px; }
.day { background: var(--panel); border-radius: 3px; padding: 4px 6px; min-height: 54px; }
.level { display: block; margin-top: 2px; padding: 0 5px; border-radius: 3px; color: #111; background: #dcdfe4; }
.Full, .VirtualFull { background: #f4b183; } .Differential { background: #f7e08b; } .Incremental { background: #b5dfc5; }
input { font: inherit; padding: 5px 8px; width: min(340px, 90%); margin-right: 8px; }
.list th, .list td { text-align: left; vertical-align: top; padding: 4px 12px 4px 0; border-bottom: 1px solid var(--line); }
.list th { position: sticky; top: 0; background: var(--paper); } #jobs td { white-space: nowrap; } #jobs td:last-child { white-space: normal; min-width: 200px; overflow-wrap: anywhere; }
.off { color: var(--soft); } .warning { color: #a86400; } .error { color: #d1242f; }
svg rect { fill: var(--panel); stroke: #2f6fce; rx: 4px; } svg .Pool rect { stroke: #2f9e63; }
svg text { fill: var(--ink); font-size: 13px; } svg text + text { fill: var(--soft); font-size: 11px; }
svg path { fill: none; stroke: #2f6fce; } svg .uses { stroke: var(--soft); stroke-dasharray: 4 3; } svg .next { stroke: #2f9e63; }
`;

// Users' text appears only in double braces, which Handlebars escapes.
export const TEMPLATE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src '{{{scriptHash}}}'">
<title>{{title}}</title>
<style>{{{style}}}</style>
</head>
<body>
<h1>{{title}}</h1>
<p>{{summary}}</p>
<nav><a href="#heat">Starts</a><a href="#calendar">Calendar</a><a href="#jobs">Jobs</a><a href="#graph">JobDefs and pools</a><a href="#diagnostics">Diagnostics</a></nav>
<section id="heat">
<h2>Job starts by weekday and hour</h2>
<p>The most jobs that start in that hour on one day of {{month}}.</p>
<div class="scroll"><table>
<tr><th></th>{{#each hours}}<th scope="col">{{this}}</th>{{/each}}</tr>
{{#each heat}}<tr><th scope="row">{{weekday}}</th>{{#each cells}}<td class="s{{shade}}">{{count}}</td>{{/each}}</tr>
{{/each}}
</table></div>
</section>
<section id="calendar">
<h2>{{month}}</h2>
<p>Runs by level, on the director's clock.</p>
<div class="scroll"><div class="month">
{{#each weekdays}}<b>{{this}}</b>{{/each}}{{#each leadingDays}}<span></span>{{/each}}
{{#each days}}<div class="day">{{date}}{{#each levels}}<span class="level {{level}}">{{count}} {{level}}</span>{{/each}}</div>
{{/each}}
</div></div>
</section>
<section id="jobs">
<h2>Effective jobs</h2>
<p><input id="search" type="search" placeholder="Search jobs" aria-label="Search jobs"><span id="shown">{{jobs.length}}</span> of {{jobs.length}}</p>
<div class="scroll"><table class="list">
<thead><tr>{{#each columns}}<th>{{this}}</th>{{/each}}</tr></thead>
<tbody>
{{#each jobs}}<tr{{#if off}} class="off"{{/if}}>{{#each cells}}<td>{{this}}</td>{{/each}}</tr>
{{/each}}
</tbody>
</table></div>
</section>
<section id="graph">
<h2>JobDefs and pools</h2>
<p>Left to right: a JobDefs to those that inherit from it (blue) and to the pools that it names (dashed); a pool to its next pool (green).</p>
{{#with graph}}<div class="scroll"><svg width="{{width}}" height="{{height}}" role="img" aria-label="JobDefs and pools">
{{#each edges}}<path class="{{kind}}" d="{{path}}"/>{{/each}}
{{#each nodes}}<g class="{{kind}}" transform="translate({{x}} {{y}})"><title>{{name}}</title><rect width="{{../box.width}}" height="{{../box.height}}"/><text x="8" y="17">{{label}}</text><text x="8" y="32">{{detail}}</text></g>
{{/each}}
</svg></div>{{/with}}
</section>
<section id="diagnostics">
<h2>Diagnostics</h2>
{{#if diagnostics}}<div class="scroll"><table class="list">
{{#each diagnostics}}<tr><td class="{{severity}}">{{code}}</td><td>{{message}}</td><td>{{place}}</td></tr>
{{/each}}
</table></div>{{else}}<p>None.</p>{{/if}}
</section>
<script>{{{script}}}</script>
</body>
</html>
`;
