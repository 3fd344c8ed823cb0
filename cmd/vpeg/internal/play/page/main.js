// Opens the example that the address names, and connects the buttons above the panes.

import { examples, testFile } from "./api.js";
import { download, find, make, notify, onClick, reasonOf } from "./dom.js";
import { follow, isLink, linkTo } from "./link.js";
import { enableSplitter } from "./splitter.js";
import { Workspace } from "./workspace.js";

/** @import { Example } from "./api.js" */

const menu = find("#document", HTMLSelectElement);
const all = await examples();
const workspace = new Workspace(await addressed());

/** @param {Example} example */
function fragmentOf({ id, fragment }) {
  return fragment ?? id;
}

/** Returns the example that the address names, which is what a reload goes by, and shows it in the menu. */
async function addressed() {
  const fragment = location.hash.slice(1);
  let example = all.find((known) => fragmentOf(known) === fragment);
  notify("link", "");
  if (!example && isLink(fragment)) {
    try {
      all.push((example = await follow(fragment)));
    } catch {
      notify("link", "The link cannot be read. It may have been cut short.");
    }
  }
  example ??= all[0];
  fillMenu();
  menu.value = fragmentOf(example);
  return example;
}

function fillMenu() {
  const groups = [...new Set(all.map(({ group }) => group))].map((label) => {
    const options = all.filter(({ group }) => group === label).map((example) => new Option(example.title, fragmentOf(example)));
    return Object.assign(make("optgroup", "", ...options), { label });
  });
  menu.replaceChildren(...groups);
}

async function share() {
  const field = find("#link-text", HTMLInputElement);
  try {
    field.value = await linkTo(workspace.work);
    notify("link", "");
  } catch (error) {
    notify("link", `There is no link: ${reasonOf(error)}.`);
    return;
  }
  find("#link-box", HTMLElement).showPopover();
  field.focus();
  field.select();
  const copied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
  find("#link-copied", HTMLElement).hidden = !copied;
}

async function exportTests() {
  try {
    const stem = workspace.grammar.fileName.replace(/\.[^.]*$/, "");
    download(`${stem}.vtest`, await testFile(workspace.job, workspace.inputs.named));
    notify("file", "");
  } catch (error) {
    notify("file", `Cannot export the tests: ${reasonOf(error)}`);
  }
}

function toggleReference() {
  const reference = find("#reference", HTMLElement);
  reference.hidden = !reference.hidden;
  find("#show-reference", HTMLElement).ariaExpanded = String(!reference.hidden);
}

menu.addEventListener("change", () => {
  history.replaceState(null, "", `#${menu.value}`);
  notify("link", "");
  workspace.open(all.find((example) => fragmentOf(example) === menu.value) ?? all[0]);
});
addEventListener("hashchange", async () => workspace.open(await addressed()));
onClick("#link", share);
onClick("#export", exportTests);
onClick("#show-reference", toggleReference);
for (const splitter of document.querySelectorAll("div.splitter")) enableSplitter(/** @type {HTMLElement} */ (splitter));
