import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import mathSyntax from "@vscode/markdown-it-katex";
import highlighter from "highlight.js/lib/core";
import typescript from "highlight.js/lib/languages/typescript";
import katex from "katex";
import MarkdownIt from "markdown-it";
import { sanitize, type Addresses } from "./sanitize.js";

highlighter.registerLanguage("typescript", typescript);

export function highlight(code: string): string {
  return highlighter.highlight(code, { language: "typescript" }).value;
}

/** Markdown as Jupyter reads it, with its equations typeset, as HTML that can run nothing. */
export function renderMarkdown(source: string, addresses: Addresses): string {
  const markdown = new MarkdownIt({
    html: true,
    linkify: true,
    highlight: (code, language) => (/^(ts|js|typescript|javascript)$/.test(language) ? highlight(code) : ""),
  });
  markdown.linkify.set({ fuzzyLink: false });
  mathSyntax.default(markdown, { enableBareBlocks: true, enableMathInlineInHtml: true });

  // KaTeX's markup would not survive the sanitiser, so equations pass through it as numbered marks.
  const equations: string[] = [];
  const { rules } = markdown.renderer;
  for (const rule of ["math_inline", "math_inline_block", "math_inline_bare_block", "math_block"]) {
    rules[rule] = (tokens, at) => {
      const options = {
        displayMode: rule !== "math_inline",
        throwOnError: false,
        strict: false,
        maxSize: 50,
      };
      return `<span data-equation="${equations.push(katex.renderToString(tokens[at].content, options)) - 1}"></span>`;
    };
  }
  // Jupyter's anchors, so that links within a notebook go on working.
  rules.heading_open = (tokens, at, options, _env, renderer) => {
    tokens[at].attrSet("id", tokens[at + 1].content.replaceAll(" ", "-"));
    return renderer.renderToken(tokens, at, options);
  };
  return sanitize(markdown.render(source), addresses).replace(
    /<span data-equation="(\d+)"><\/span>/g,
    (_, index: string) => equations[Number(index)] ?? "",
  );
}

/** KaTeX's style sheet, with its fonts inside. */
export function equationStyles(): string {
  const file = createRequire(import.meta.url).resolve("katex/dist/katex.min.css");
  return readFileSync(file, "utf8").replace(/src:url\((fonts\/[\w-]+\.woff2)\)[^;}]*/g, (_, font: string) => {
    return `src:url(data:font/woff2;base64,${readFileSync(join(dirname(file), font)).toString("base64")})`;
  });
}
