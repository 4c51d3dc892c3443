// npm run site [-- FOLDER]: exports every notebook, with an index, as a static site.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { notebookFiles, notebookFolder } from "./notebook-files.js";
import { build, installPackages, root } from "./steps.js";

installPackages();
build();
const { renderPage } = await import("../dist/cli/export/page.js");
const { readNotebook } = await import("../dist/cli/export/notebook.js");
const { models } = await import("../dist/src/index.js");

const site = resolve(process.argv[2] ?? join(root, "site"));
const files = notebookFiles();
const asPage = (path) => path.replace(/\.ipynb(?=#|$)/, ".html");
const prose = (source) => ({ kind: "markdown", source, attachments: {} });

/** Writes the page that stands for `file`, and returns its title. Links lead only to pages of the site. */
function writePage(file, cells) {
  const exists = (target) =>
    [...files, "index.ipynb"].includes(posix.join(posix.dirname(file), target.split("#")[0]));
  const link = (target) => (exists(target) ? asPage(target) : undefined);
  const { title, html, warnings } = renderPage(cells, dirname(join(notebookFolder, file)), file, { link });
  for (const warning of warnings) console.error(`${file}: ${warning}`);
  mkdirSync(dirname(join(site, file)), { recursive: true });
  writeFileSync(join(site, asPage(file)), html);
  return title;
}

const links = new Map();
for (const file of files) {
  const home = prose(`[o2cascade: all notebooks](${posix.relative(posix.dirname(file), "index.ipynb")})`);
  links.set(file, `[${writePage(file, [home, ...readNotebook(join(notebookFolder, file))])}](${file})`);
}
const lessons = files.filter((file) => file.startsWith("lessons/")).map((file) => `- ${links.get(file)}`);
const papers = models
  .filter(({ paper }) => paper)
  .map(({ paper, description }) => `- ${links.get(`${paper.notebook}.ipynb`)}<br>${description}`);
const index = [
  "# o2cascade",
  "Seven published models follow oxygen from the breath to the mitochondrion. On each page, the sliders re-solve the real model in your browser.",
  "## Lessons",
  lessons.join("\n"),
  "## Papers",
  papers.join("\n"),
];
writePage("index.ipynb", [prose(index.join("\n\n"))]);
console.error(`Wrote ${files.length + 1} pages. Open ${join(site, "index.html")}`);
