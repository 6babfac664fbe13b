/** The same sheet serves the screen and paper, A4 or Letter. */
export const reportStyle = `
:root { --chart-text: #1a1d21; --chart-faint: #565e66; --chart-grid: #e3e6ea; --chart-good: #1c6fb8; --chart-late: #e8790c; }
@page { margin: 16mm 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 9pt Arial, sans-serif; } }
body { font: 14px/1.45 "Segoe UI", "Helvetica Neue", Arial, sans-serif; color: #1a1d21; background: #fff; max-width: 860px; margin: 32px auto; padding: 0 20px; overflow-wrap: break-word; print-color-adjust: exact; }
h1 { font-size: 1.7em; margin: 0; }
h2 { font-size: 1.2em; margin: 1.5em 0 0.5em; padding-bottom: 0.2em; border-bottom: 1px solid #1a1d21; }
h1, h2, h2 + small { break-after: avoid; }
p, ol, ul { margin: 0.4em 0; }
dl { display: flex; flex-wrap: wrap; gap: 0.3em 2.2em; margin: 1em 0; }
dd { margin: 0; font-weight: 600; }
dt, small, figcaption, .faint { color: #565e66; font-weight: 400; }
h2 + small { display: block; }
small, figcaption { font-size: 0.86em; }
td small { display: block; line-height: 1.1; }
td, thead th { width: 17%; }
.words :is(td, thead th + th) { width: 42%; }
.offers :is(td, thead th) { width: auto; white-space: nowrap; }
.offers :is(td, th):is(:first-child, :last-child) { text-align: left; }
.offers :is(td, th):last-child { white-space: normal; padding-left: 1.5em; }
thead th:first-child { width: auto; }
figure { margin: 0.6em 0; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; margin-bottom: 0.4em; }
th, td { padding: 0.22em 0.5em; text-align: right; vertical-align: top; border-bottom: 1px solid #e3e6ea; }
th:first-child, .words th, .words td { text-align: left; }
tbody th { font-weight: 400; }
thead th { border-color: #565e66; }
tr, figure, .verdict, .together, li { break-inside: avoid; }
.best { font-weight: 700; }
.chosen { background: #eaf3fb; }
.verdict { border: 2px solid #1c6fb8; border-radius: 6px; padding: 0.5em 1em; }
.verdict strong { font-size: 1.2em; }
.caution { border-left: 4px solid #e8790c; padding-left: 0.7em; }
@media print { body { font-size: 9.5pt; margin: 0; padding: 0; max-width: none; } }
`;
