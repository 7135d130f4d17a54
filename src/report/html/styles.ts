export const STYLES = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f6f6f3, #14161b);
  --card: light-dark(#fff, #1c1f26);
  --well: light-dark(#f6f6f3, #14161b);
  --rule: light-dark(#e3e3de, #2e323c);
  --text: light-dark(#20232a, #e3e5ea);
  --muted: light-dark(#646a75, #9aa1ae);
  --accent: light-dark(#3556b8, #8fadff);
  --passed: light-dark(#1a7742, #5fca8b);
  --failed: light-dark(#c22b35, #ff8088);
  --skipped: light-dark(#8c6200, #e2b64f);
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { scroll-padding-top: 72px; }
body {
  display: grid; grid-template-columns: 240px minmax(0, 1fr); column-gap: 32px; align-items: start;
  max-width: 1240px; margin: 0 auto; padding: 0 32px 64px; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, -apple-system, 'Segoe UI', Roboto, 'Liberation Sans', sans-serif; overflow-wrap: anywhere;
}
h1, h2, h3, p, dl, dd, ul, pre { margin: 0; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
.passed { --status: var(--passed); }
.failed, .error { --status: var(--failed); }
.skipped, .warning { --status: var(--skipped); }
.mark { flex: none; display: inline-block; width: 24px; color: var(--status); font-weight: 700; }
.mark.passed::before { content: '✓'; }
.mark.failed::before { content: '✗'; }
.mark.skipped::before { content: '○'; }

#banner { grid-column: 1 / -1; display: flex; flex-wrap: wrap; align-items: center; gap: 4px 16px; padding: 36px 0 8px; }
h1 { font-size: 28px; letter-spacing: -0.02em; }
h1 span { font-weight: 400; color: var(--muted); }
#banner strong { padding: 2px 12px; border-radius: 99px; background: var(--status); color: var(--card); font-size: 13px; }
#banner p { width: 100%; color: var(--muted); }
.bar { display: flex; gap: 2px; width: 100%; height: 6px; margin-top: 12px; }
.bar i { min-width: 6px; border-radius: 3px; background: var(--status); }

#controls {
  grid-column: 1 / -1; position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; align-items: center;
  gap: 8px 32px; padding: 12px 0; background: var(--page); font-size: 14px;
}
#search, #theme { padding: 7px 12px; border: 1px solid var(--rule); border-radius: 8px; background: var(--card); color: inherit; font: inherit; }
#search { width: 240px; }
#theme, label, summary { cursor: pointer; }
#failures { margin: 0 4px 0 0; vertical-align: -2px; accent-color: var(--failed); }
#count { flex: 1; color: var(--muted); }

nav { position: sticky; top: 68px; max-height: calc(100vh - 84px); margin-top: 8px; overflow-y: auto; font-size: 14px; }
nav a { display: flex; align-items: baseline; padding: 5px 10px; border-radius: 6px; color: inherit; text-decoration: none; }
nav a:hover { background: var(--card); }
nav small { flex: none; margin-left: auto; padding-left: 8px; color: var(--muted); }

main { margin-top: 8px; }
section, .warning { margin-bottom: 20px; border: 1px solid var(--rule); border-radius: 10px; background: var(--card); }
.spec { content-visibility: auto; contain-intrinsic-size: auto 800px; }
.spec > header, .error { padding: 18px 24px; }
.error, .warning { border-color: var(--status); }
.error h2 { color: var(--failed); font-size: 17px; }
.warning { padding: 10px 24px; white-space: pre-wrap; }
.warning::before { content: 'Warning'; margin-right: 12px; color: var(--skipped); font-weight: 600; }
h2 { font-size: 20px; letter-spacing: -0.01em; }
.place, .frames { color: var(--muted); font: 12px/1.6 var(--mono); }
.doc { max-width: 72ch; margin-top: 10px; }
code { font: 13px/1.5 var(--mono); white-space: pre-wrap; }
.doc code { padding: 1px 4px; border-radius: 4px; background: var(--well); }
.aside { padding: 8px 0; color: var(--muted); }

article { padding: 10px 24px 10px 48px; border-top: 1px solid var(--rule); }
article:nth-of-type(n + 50) { content-visibility: auto; contain-intrinsic-size: auto 48px; }
article > header { display: flex; align-items: baseline; gap: 8px; }
article > header .mark { margin: 0 -8px 0 -24px; }
h3 { font-size: 15px; font-weight: 600; }
article.failed h3 { color: var(--failed); }
article.skipped h3 { color: var(--muted); }
.tag { flex: none; padding: 0 8px; border: 1px solid var(--rule); border-radius: 99px; color: var(--muted); font-size: 12px; }
.reason { color: var(--skipped); font-size: 13px; }
.time { flex: none; margin-left: auto; color: var(--muted); font-size: 12px; }
.time::after { content: attr(data-text); }
dl { display: grid; grid-template-columns: minmax(56px, max-content) 1fr; gap: 1px 10px; margin-top: 4px; }
dt { color: var(--accent); }
dd { white-space: pre-line; }

.rows { margin: 8px 0 4px; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 4px 28px 4px 0; text-align: left; vertical-align: baseline; }
th { color: var(--muted); font: 600 12px/1.5 var(--mono); white-space: nowrap; }
td:first-child { padding: 4px 0 4px 8px; }
td > code { display: block; width: max-content; max-width: 40ch; }
tbody tr:not(.evidence) { border-top: 1px solid var(--rule); }
tr.failed:not(.evidence) { background: color-mix(in srgb, var(--failed) 9%, transparent); }
td.name { width: 100%; min-width: 16ch; padding-right: 8px; color: var(--muted); font-size: 13px; }
.evidence td { max-width: 0; padding: 0; }
.failures-only tbody tr:not(.failed) { display: none; }

.failure { margin: 10px 0; padding: 12px 16px; border-left: 3px solid var(--failed); border-radius: 0 6px 6px 0; background: var(--well); }
pre { overflow-x: auto; font: 13px/1.45 var(--mono); font-variant-ligatures: none; overflow-wrap: normal; }
pre.prose { white-space: pre-wrap; }
pre.text { max-height: 420px; margin: 4px 0; padding: 8px 12px; border-radius: 6px; background: var(--well); }
.context { margin-bottom: 6px; font-size: 13px; font-weight: 600; }
.failure > .frames { margin-top: 8px; }
details { margin: 4px 0; }
summary { color: var(--muted); font-size: 13px; }
.subtests { padding: 2px 0 2px 14px; list-style: none; font-size: 14px; }
.s-pair0 { color: light-dark(#08717f, #5fd0e0); }
.s-pair1 { color: light-dark(#9a34b0, #de9bf2); }
.s-pair2 { color: light-dark(#9a5b00, #edb561); }
.s-pair3 { color: light-dark(#2b57d0, #8fadff); }
.s-pair4 { color: light-dark(#5c6f00, #bfd463); }
.s-pair5 { color: light-dark(#b32a72, #ff9ccb); }
.s-dim { color: var(--muted); }
.s-expected { color: var(--passed); }
.s-actual { color: var(--failed); }
.s-expected-change { background: var(--passed); color: var(--card); }
.s-actual-change { background: var(--failed); color: var(--card); }

@media (max-width: 860px) {
  body { display: block; padding: 0 12px 32px; }
  nav { display: none; }
  #controls { column-gap: 16px; }
  #search { width: 100%; }
  .spec > header, .error { padding: 14px; }
  article { padding: 10px 14px 10px 38px; }
  article > header { flex-wrap: wrap; }
  h3 { flex: 1 1 60%; }
}
@media print {
  body { display: block; }
  nav, #controls { display: none; }
  .spec, article { content-visibility: visible !important; }
}
`;
