import { element } from "./dom.js";

export interface TooltipRow {
  readonly name: string;
  readonly value: string;
  readonly symbol?: Node;
}

const MOST_ROWS = 20;
const GAP = 14;

/** A box of values beside the pointer, kept within its parent. */
export class Tooltip {
  readonly #element = element("div", { class: "o2-tooltip", role: "tooltip", hidden: "" });
  readonly #parent: HTMLElement;

  constructor(parent: HTMLElement) {
    this.#parent = parent;
    parent.append(this.#element);
  }

  show(rows: readonly TooltipRow[], { clientX, clientY }: MouseEvent): void {
    const cells = rows
      .slice(0, MOST_ROWS)
      .flatMap(({ name, value, symbol }) => [
        element("span", {}, symbol, `${name} `),
        element("b", {}, `${value} `),
      ]);
    if (rows.length > MOST_ROWS) cells.push(element("span", {}, `and ${rows.length - MOST_ROWS} more`));
    this.#element.replaceChildren(...cells);
    this.#element.hidden = rows.length === 0;
    const area = this.#parent.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = this.#element;
    const [x, y] = [clientX - area.left, clientY - area.top];
    const left = Math.max(0, x + GAP + width < area.width ? x + GAP : x - GAP - width);
    const top = Math.max(0, Math.min(y + GAP, area.height - height));
    this.#element.style.translate = `${left}px ${top}px`;
  }

  hide(): void {
    this.#element.hidden = true;
  }
}
