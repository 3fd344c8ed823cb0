// A link that carries the work. It is all after the "#", which is sent to no server.

import { fingerprint } from "./store.js";

/** @import { Example } from "./api.js" */
/** @import { Work } from "./drafts.js" */

const marker = "link=";
const longestLink = 1_000_000; // browsers take little more
const mostBytes = 8 << 20;

/** @param {Work} work */
export async function linkTo({ grammar, input, settings }) {
  const json = JSON.stringify({ grammar: grammar.text, pest: grammar.pest, input: input.text, ...settings });
  const packed = await new Response(new Blob([json]).stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  if (base64.length > longestLink) throw new Error("the texts are too large for one");
  return `${location.origin}/#${marker}${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @param {string} fragment */
export const isLink = (fragment) => fragment.startsWith(marker);

/**
 * @param {string} fragment
 * @returns {Promise<Example>}
 */
export async function follow(fragment) {
  const binary = atob(fragment.slice(marker.length).replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
  let size = 0;
  const bounded = new TransformStream({
    transform: (chunk, out) => ((size += chunk.length) > mostBytes ? out.error(new Error("too large")) : out.enqueue(chunk)),
  });
  const carried = await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded)).json();
  // Anyone may have made it, so nothing is taken to have its type.
  const { grammar = "", input = "", pest, rule = "", prefix, memo, more = [], chosen } = carried;
  const texts = Array.from(more, ({ name, text }) => ({ name: String(name), text: String(text) }));
  return {
    id: `link ${fingerprint(fragment)}`,
    fragment,
    group: "Links",
    title: "From a link",
    grammar: String(grammar),
    pest: Boolean(pest),
    input: String(input),
    settings: { rule: String(rule), prefix: Boolean(prefix), memo: ["all", "off"].includes(memo) ? memo : "auto", more: texts, chosen: chosen | 0 },
  };
}
