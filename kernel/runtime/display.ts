import { randomUUID } from "node:crypto";
import { DISPLAY, type Displayable, type MimeBundle } from "../../src/model/display.js";
import { send } from "./channel.js";
import { toBundle, unshown } from "./format.js";

/** An output that has been displayed. */
export interface DisplayHandle<Value = unknown> {
  /** Shows another value in its place, even from a later cell. */
  update(value: Value): void;
}

function show<Value>(first: Value, render: (value: Value) => MimeBundle): DisplayHandle<Value> {
  const transient = { display_id: randomUUID() };
  const publish = (type: "display_data" | "update_display_data", value: Value): void =>
    send({ type, content: { data: render(value), metadata: {}, transient } });
  publish("display_data", first);
  const handle = { update: (value: Value) => publish("update_display_data", value) };
  unshown.add(handle);
  return handle;
}

function fromBundle(bundle: MimeBundle): MimeBundle {
  const displayable: Displayable = { [DISPLAY]: () => bundle };
  return toBundle(displayable);
}

function showText(type: string, text: string, plain?: string): DisplayHandle<string> {
  return show(text, (source) => fromBundle({ [type]: source, "text/plain": plain ?? source }));
}

/** Shows a value now, as a cell shows its last one. The handle that it returns can `update` the output in place. */
export function display(value: unknown): DisplayHandle {
  return show(value, toBundle);
}

/** Shows HTML. */
display.html = (html: string): DisplayHandle<string> => showText("text/html", html, "[HTML]");

/** Shows Markdown, with LaTeX between dollar signs. */
display.markdown = (markdown: string): DisplayHandle<string> => showText("text/markdown", markdown);

/** Shows an SVG drawing. */
display.svg = (svg: string): DisplayHandle<string> => showText("image/svg+xml", svg, "[SVG]");

/** Shows data by MIME type, such as `{ "image/png": bytes }`. */
display.bundle = (bundle: MimeBundle): DisplayHandle<MimeBundle> => show(bundle, fromBundle);

/** Clears the cell's output: now, or with `wait` just before the next output, which does not flicker. */
display.clear = ({ wait = false }: { wait?: boolean } = {}): void =>
  send({ type: "clear_output", content: { wait } });
