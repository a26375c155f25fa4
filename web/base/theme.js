import { byId } from "./dom.js";

const STORAGE_KEY = "wayfield-theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;

export function isDark() {
  return root.dataset.theme ? root.dataset.theme === "dark" : systemIsDark.matches;
}

/**
 * Follows the system until the reader picks the other theme.
 * @param {() => void} onChange
 */
export function manageTheme(onChange) {
  const show = () => {
    byId("theme").setAttribute("aria-pressed", String(isDark()));
    onChange();
  };
  /** @param {(storage: Storage) => void} use */
  const withStorage = (use) => {
    try {
      use(localStorage);
    } catch {
      // Storage may be forbidden; the choice then lasts for this visit.
    }
  };
  withStorage((storage) => (root.dataset.theme = storage.getItem(STORAGE_KEY) ?? ""));
  byId("theme").addEventListener("click", () => {
    const wantsDark = !isDark();
    const theme = wantsDark === systemIsDark.matches ? "" : wantsDark ? "dark" : "light";
    root.dataset.theme = theme;
    withStorage((storage) => storage.setItem(STORAGE_KEY, theme));
    show();
  });
  systemIsDark.addEventListener("change", show);
  show();
}
