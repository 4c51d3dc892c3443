import sanitizeHtml from "sanitize-html";

/** Decides what becomes of the addresses in a notebook's text. */
export interface Addresses {
  /** The picture as a data URL, or undefined if it cannot go in the page. */
  image(source: string): string | undefined;
  /** Where a relative link should lead, or undefined if nowhere. */
  link(target: string): string | undefined;
}

// No quotes and no url(), so that a style can load nothing.
const PLAIN_VALUE = [/^(?:[\w\s#%.,-]|(?:rgb|hsl)a?\([\d\s%.,]*\))+$/];
const STYLES = [
  "color",
  "background-color",
  "text-align",
  "font-weight",
  "font-style",
  "font-size",
  "border",
  "padding",
  "width",
];

/** Keeps the markup that formats text. What is left can run nothing and load nothing. */
export function sanitize(html: string, addresses: Addresses): string {
  return sanitizeHtml(html, {
    allowedTags: [...sanitizeHtml.defaults.allowedTags, "img", "details", "summary", "del", "ins"],
    allowedAttributes: {
      "*": ["id", "title", "style"],
      a: ["href", "rel"],
      img: ["src", "alt", "width", "height"],
      td: ["colspan", "rowspan"],
      th: ["colspan", "rowspan"],
      ol: ["start"],
      details: ["open"],
      span: ["data-equation"],
    },
    allowedClasses: { span: ["hljs-*"] },
    allowedStyles: { "*": Object.fromEntries(STYLES.map((property) => [property, PLAIN_VALUE])) },
    allowedSchemes: ["http", "https", "mailto"],
    allowedSchemesByTag: { img: ["data"] },
    transformTags: {
      a(tagName, { href = "", ...attribs }): sanitizeHtml.Tag {
        const target = /^(#|https?:|mailto:)/i.test(href) ? href : addresses.link(href);
        return { tagName, attribs: { ...attribs, ...(target && { href: target }), rel: "noreferrer" } };
      },
      img(tagName, attribs): sanitizeHtml.Tag {
        const source = attribs.src ?? "";
        const src = /^data:image\//i.test(source) ? source : addresses.image(source);
        if (src) return { tagName, attribs: { ...attribs, src } };
        return { tagName: "em", attribs: {}, text: `[Picture not included: ${attribs.alt || source}]` };
      },
    },
  });
}
