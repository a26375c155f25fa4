/**
 * Returns what to tell the user.
 * @param {HTMLInputElement} field
 */
export async function copyFrom(field) {
  try {
    await navigator.clipboard.writeText(field.value);
    return "Copied.";
  } catch {
    field.select();
    return "The browser refused the clipboard. The text is selected: press Ctrl+C.";
  }
}
