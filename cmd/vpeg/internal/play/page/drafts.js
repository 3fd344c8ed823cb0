// Keeps the user's edits of each example in the browser.

import { notify } from "./dom.js";

/** @import { Example, Job } from "./api.js" */

/**
 * @param {Example} example
 * @returns {Job}
 */
export const original = ({ grammar, pest, input }) => ({ grammar, pest, input, rule: "", prefix: false, memo: "auto" });

/** @type {WeakMap<Example, string>} */
const keys = new WeakMap();

/**
 * The key depends on the texts, so a draft never hides a file that has changed on disk.
 * @param {Example} example
 */
function keyOf(example) {
  let key = keys.get(example);
  if (!key) {
    const texts = JSON.stringify(original(example));
    let hash = 0;
    for (let i = 0; i < texts.length; i++) hash = (Math.imul(hash, 1_000_003) + texts.charCodeAt(i)) | 0;
    keys.set(example, (key = `vpeg ${example.id} ${texts.length} ${hash}`));
  }
  return key;
}

/**
 * @param {Example} example
 * @returns {Job}
 */
export function loadDraft(example) {
  const job = original(example);
  try {
    // The tab's own copy comes first, so that two tabs do not take each other's edits.
    return { ...job, ...JSON.parse(sessionStorage.getItem(keyOf(example)) ?? localStorage.getItem(keyOf(example)) ?? "{}") };
  } catch {
    return job; // if storage is off, saveDraft will say so
  }
}

/**
 * Stores what differs from the example, and says whether that worked.
 * @param {Example} example
 * @param {Job} job
 */
export function saveDraft(example, job) {
  /** @type {Record<string, unknown>} */
  const unedited = original(example);
  const draft = JSON.stringify(Object.fromEntries(Object.entries(job).filter(([field, value]) => value !== unedited[field])));
  try {
    sessionStorage.setItem(keyOf(example), draft);
    localStorage.setItem(keyOf(example), draft);
    notify("storage", "");
    return true;
  } catch {
    notify("storage", "The browser's storage is full or off, so your edits may not outlast this page. Use Save.");
    return false;
  }
}
