/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}`);
  return found;
}

/**
 * Strings among the children become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Leaves unchanged text alone, so that a selection in it survives.
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/**
 * For any control with a value.
 * @param {string} id
 */
export function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * Leaves an unchanged value alone, so that the cursor stays where it is.
 * @param {string} id
 * @param {string} value
 */
export function setValue(id, value) {
  if (inputById(id).value !== value) inputById(id).value = value;
}

/** @type {Map<string, string>} */
const shownData = new Map();

/**
 * Rebuilds an element's children only when their data changed, which keeps a selection. The focus keeps its place.
 * @template T
 * @param {string} id
 * @param {T} data
 * @param {(data: T) => Node[]} build
 */
export function fill(id, data, build) {
  const text = JSON.stringify(data);
  if (shownData.get(id) === text) return;
  shownData.set(id, text);
  const focusable = () => [...byId(id).querySelectorAll("a, button, input, select, summary, [tabindex]")];
  const place = focusable().findIndex((each) => each === document.activeElement);
  byId(id).replaceChildren(...build(data));
  const heir = focusable()[place];
  if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
}

/**
 * @param {string[]} header
 * @param {(Node[] | string)[][]} rows the contents of each cell
 * @param {string} name
 */
export function table(header, rows, name) {
  const head = element("tr", {}, ...header.map((label) => element("th", { scope: "col" }, label)));
  const body = rows.map((row) =>
    element("tr", {}, ...row.map((cell) => element("td", {}, ...[cell].flat()))),
  );
  const whole = element(
    "table",
    { ariaLabel: name },
    element("thead", {}, head),
    element("tbody", {}, ...body),
  );
  return element("div", { className: "scroll", tabIndex: 0 }, whole);
}
