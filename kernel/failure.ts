/** An error as Jupyter shows it. */
export interface Failure {
  readonly ename: string;
  readonly evalue: string;
  readonly traceback: readonly string[];
}

/** `places` say where it happened, innermost first. */
export function failure(ename: string, evalue: string, places: readonly string[] = []): Failure {
  return { ename, evalue, traceback: [`${ename}: ${evalue}`, ...places] };
}

// Front ends know an interrupt by Python's name for it.
export const INTERRUPTED = failure(
  "KeyboardInterrupt",
  "The cell was interrupted. Earlier variables are kept.",
);

const WIDEST_QUOTE = 160;

/** The lines of a traceback for one place. Lines and columns count from 0. */
export function quotePlace(where: string, source: string, line: number, mark?: [number, number]): string[] {
  const whole = (source.split(/\r\n|[\n\r\u2028\u2029]/)[line] ?? "").replaceAll("\t", " ");
  const start = mark && mark[0] > WIDEST_QUOTE ? mark[0] - 20 : Math.max(0, whole.search(/\S/));
  const text = whole.slice(start, start + WIDEST_QUOTE);
  const lines = [`  at ${where}, line ${line + 1}`, ...(text ? [`    ${text}`] : [])];
  if (!mark || !text) return lines;
  const indent = Math.max(0, mark[0] - start);
  return [
    ...lines,
    `    ${" ".repeat(indent)}${"^".repeat(Math.max(1, Math.min(mark[1], text.length - indent)))}`,
  ];
}
