// Drives the canvas. A frame is drawn only when something asked for one.
import { byId } from "../base/dom.js";
import { Mirrors } from "./mirrors.js";
import { listenToKeys } from "./key_pointer.js";
import { showProblem } from "../page/page.js";
import { isDark } from "../base/theme.js";

const LARGEST_CANVAS_SIDE = 8192; // pixels; within what phones allow
// In a window this narrow, screen.css pins the canvas above its text, in this share of the height.
const STACKED = "(max-width: 699px), (max-width: 899px) and (orientation: portrait)";
const PINNED_SHARE = 0.62;
// The home page's cards give way until its pictures have this height, but their top edge stays in view.
const LEAST_HOME_HEIGHT = 480;
const CARDS_EDGE = 36;
const SLOWEST_FRAME_MS = 400;

/** @param {HTMLCanvasElement} canvas */
function isDrawnInSoftware(canvas) {
  const gl = canvas.getContext("webgl2");
  const names = gl?.getExtension("WEBGL_debug_renderer_info");
  return /swiftshader|llvmpipe|software|basic render/i.test(
    names ? gl?.getParameter(names.UNMASKED_RENDERER_WEBGL) : "",
  );
}

// The height that the canvas may take, so that all of it is in view at once.
function roomForCanvas() {
  const { clientHeight } = document.documentElement;
  const { classList } = document.body;
  if (classList.contains("beside") && matchMedia(STACKED).matches) return PINNED_SHARE * clientHeight;
  const top = Math.min(byId("screen").getBoundingClientRect().top + scrollY, clientHeight / 3);
  const room = Math.floor(clientHeight - top - 10);
  if (!classList.contains("home") || matchMedia(STACKED).matches) return room;
  return Math.max(room - byId("cards").offsetHeight - 12, Math.min(LEAST_HOME_HEIGHT, room - CARDS_EDGE));
}

export class CanvasHost {
  #app;
  #canvas = byId("canvas");
  #mirrors;
  #isRequested = false;
  #canDraw = false;
  #isSoftware = false;
  #isInView = true;
  #drawnAt = 0;
  #workingSince = 0; // or since the user's last input; 0 while the workers rest
  #drawnFor = "";
  #timer = 0;
  #hurryTimer = 0;

  #showPage;

  /**
   * @param {App} app
   * @param {(page: Page) => void} showPage
   */
  constructor(app, showPage) {
    this.#showPage = showPage;
    this.#app = app;
    this.#mirrors = new Mirrors(byId("mirrors"), (id, value, isFinal) => {
      app.operate(id, value, isFinal);
      this.#workingSince = 0;
      // At once, since the clipboard and the file picker open only within the user's gesture; and twice, to
      // show what the first frame changed.
      this.draw();
      this.draw();
    });
  }

  open() {
    if (this.#app.openWindow()) {
      this.#isSoftware = isDrawnInSoftware(/** @type {HTMLCanvasElement} */ (this.#canvas));
      this.#app.setGraphicsCard(!this.#isSoftware);
    } else {
      byId("stage").hidden = true;
      showProblem(
        "This browser has no WebGL2, so the maze and the figures cannot be drawn here. The experiment still runs: " +
          "its numbers and figure files are below. Turning on hardware acceleration usually brings WebGL2 back.",
      );
    }
    this.#canDraw = true;
    this.#listen();
    this.draw();
  }

  requestFrame = () => {
    if (this.#isRequested) return;
    this.#isRequested = true;
    this.#markDue(true);
    requestAnimationFrame(() => {
      this.#isRequested = false;
      this.draw();
    });
  };

  // For animation. Without a graphics card, frames take their time from the workers, so there are fewer.
  requestPacedFrame() {
    const now = performance.now();
    if (this.#app.isWorking()) this.#workingSince ||= now;
    // The first results are shown promptly.
    const whileWorking = now - this.#workingSince < 1200 ? 120 : SLOWEST_FRAME_MS;
    const inSoftware = this.#app.isWorking() ? whileWorking : 33;
    const interval = this.#isBehindCheck() ? SLOWEST_FRAME_MS : this.#isSoftware ? inSoftware : 0;
    const wait = this.#drawnAt + interval - now;
    clearTimeout(this.#timer);
    this.#markDue(true);
    if (wait > 0) this.#timer = setTimeout(this.requestFrame, wait);
    else this.requestFrame();
  }

  draw() {
    this.#drawnAt = performance.now();
    if (!this.#app.isWorking()) this.#workingSince = 0;
    clearTimeout(this.#timer);
    this.#markDue(this.#isRequested);
    if (this.#isBehindCheck()) {
      this.#app.frame(0, 0, 1, false, false); // brings the results up to date, and draws nothing
      this.requestPacedFrame();
    } else if (this.#canDraw) {
      this.#drawCanvas(true);
      const height = Math.ceil(this.#app.height());
      if (height > 0 && height !== this.#canvas.clientHeight) {
        this.#canvas.style.height = `${height}px`;
        this.#drawCanvas(false);
      }
    }
    const mirrors = this.#app.changedMirrors();
    if (mirrors) this.#mirrors.show(mirrors);
    const page = this.updatePage();
    // A picture that is too tall to leave room for its text scrolls away with the page.
    const most = matchMedia(STACKED).matches ? roomForCanvas() : document.documentElement.clientHeight;
    byId("pictures").classList.toggle("pinned", this.#canvas.clientHeight <= most + 60);
    if (page && this.#canDraw && this.#drawnFor !== this.#layout() && !this.#isBehindCheck())
      this.requestFrame();
  }

  // Brings the HTML up to date, and returns the page if it had changed.
  updatePage() {
    const page = this.#app.changedPage();
    if (page) this.#showPage(page);
    return page;
  }

  /**
   * Says whether another frame is due, for programs that wait for the picture to rest.
   * @param {boolean} isDue
   */
  #markDue(isDue) {
    this.#canvas.toggleAttribute("data-frame-due", isDue);
  }

  // A check that is under way gets the processor time that an unseen canvas would take.
  #isBehindCheck() {
    return !this.#isInView && !byId("check").hidden && this.#app.isWorking();
  }

  // Dear ImGui takes a quick press, move and release over several frames.
  #drainInput() {
    this.#workingSince = 0;
    do this.draw();
    while (this.#canDraw && !this.#isBehindCheck() && this.#app.hasQueuedInput());
  }

  #layout() {
    return `${this.#canvas.clientWidth} ${roomForCanvas()}`;
  }

  /** @param {boolean} mustFit whether another frame follows, should this one need another height */
  #drawCanvas(mustFit) {
    this.#drawnFor = this.#layout();
    this.#app.setWindow(roomForCanvas(), this.#isInView);
    const { clientWidth, clientHeight } = this.#canvas;
    const ratio = Math.min(
      devicePixelRatio,
      Math.floor((4 * LARGEST_CANVAS_SIDE) / Math.max(clientHeight, 1)) / 4,
    );
    const began = performance.now();
    const wantsAnother = this.#app.frame(clientWidth, clientHeight, ratio, isDark(), mustFit);
    // A slow frame is also slow to rasterise, and the next one would wait for that.
    const now = performance.now();
    if (this.#isSoftware && this.#app.isWorking())
      this.#drawnAt = now + Math.min(2 * (now - began), SLOWEST_FRAME_MS);
    if (wantsAnother) this.requestPacedFrame();
    if (wantsAnother && this.#isSoftware) this.#hurry(false);
  }

  /**
   * A run that is on its way to some moment goes on between frames, or it would be as slow as they are few.
   * @param {boolean} wasHurrying
   */
  #hurry(wasHurrying) {
    clearTimeout(this.#hurryTimer);
    this.#hurryTimer = setTimeout(() => {
      if (this.#app.hurry()) this.#hurry(true);
      else if (wasHurrying) this.requestFrame();
    });
  }

  #listen() {
    const canvas = this.#canvas;
    // SDL reads the mouse itself.
    for (const type of ["mousemove", "mousedown", "mouseleave"])
      canvas.addEventListener(type, this.requestFrame);
    // A finished stroke takes effect within the event that ends it.
    canvas.addEventListener("mousedown", () =>
      document.addEventListener("mouseup", () => this.#drainInput(), { once: true }),
    );
    // SDL keeps a press on the canvas from moving the focus, which would leave a typed value unentered.
    canvas.addEventListener("pointerdown", () =>
      /** @type {HTMLElement | null} */ (document.activeElement)?.blur(),
    );
    addEventListener("resize", () => this.draw());
    new IntersectionObserver((entries) => {
      this.#isInView = entries[entries.length - 1].isIntersecting;
      this.requestFrame();
    }).observe(canvas);
    canvas.addEventListener("webglcontextlost", (event) => {
      event.preventDefault();
      this.#canDraw = false;
      showProblem(
        "The browser took the graphics away for a moment. If they do not return, reload: nothing is lost.",
      );
    });
    canvas.addEventListener("webglcontextrestored", () => {
      this.#canDraw = true;
      this.#app.resetGraphics();
      showProblem("");
      this.requestFrame();
    });
    this.#listenToTouches();
    listenToKeys((x, y, isDown) => {
      this.#app.touch(x, y, isDown);
      this.#drainInput();
    });
  }

  #listenToTouches() {
    const canvas = this.#canvas;
    /** @param {{clientX: number, clientY: number}} point */
    const place = ({ clientX, clientY }) => {
      const { left, top } = canvas.getBoundingClientRect();
      return /** @type {const} */ ([Math.max(0, clientX - left), clientY - top]);
    };
    for (const type of /** @type {const} */ (["touchstart", "touchmove", "touchend", "touchcancel"])) {
      const keepFromSdl = (/** @type {TouchEvent} */ event) => {
        if (event.target !== canvas) return;
        event.stopPropagation();
        // The browser would follow a tap with a move of the mouse, which leaves a tooltip there.
        if (type === "touchend" && event.cancelable) event.preventDefault();
        if (type === "touchstart" && this.#mirrors.takesDrags(...place(event.touches[0])))
          event.preventDefault();
      };
      byId("stage").addEventListener(type, keepFromSdl, { capture: true, passive: type === "touchmove" });
    }
    for (const type of /** @type {const} */ (["pointerdown", "pointermove", "pointerup", "pointercancel"])) {
      canvas.addEventListener(type, (event) => {
        if (event.pointerType === "mouse" || !event.isPrimary) return;
        event.preventDefault(); // or the browser repeats a tap as mouse events
        const [x, y] = type === "pointercancel" ? [-1, -1] : place(event);
        this.#app.touch(x, y, event.buttons > 0);
        if (type === "pointerup") {
          this.#drainInput();
          this.#app.touch(-1, -1, false); // a lifted finger points at nothing, so no tooltip stays
        }
        this.requestFrame();
      });
    }
  }
}
